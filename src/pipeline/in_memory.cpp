#include "pipeline/in_memory.hpp"

#include <algorithm>

#include "input/reader.hpp"
#include "pipeline/analyser.hpp"

namespace situate {

void annotate_in_memory(const Annotator& annotator, Annotator::Worker& worker, const TextInMemory& text,
                        AnnotationWriter& writer) {
  const std::vector<LanguageFiles>& languages = annotator.analysers().languages();
  const auto named = std::ranges::find(languages, text.language, &LanguageFiles::name);
  if (!text.language.empty() && named == languages.end()) throw Error("no grammar for '" + text.language + "'");
  std::size_t place = text.language.empty() ? 0 : named - languages.begin();

  input::Reader reader = input::Reader::of_bytes(text.bytes, text.name, text.read, text.listener);
  while (std::optional<Document> chunk = reader.next()) {
    if (text.language.empty() && chunk->chunk == 0) place = annotator.detect(chunk->text, place);
    const Annotator::Loaded& loaded = annotator.load(place);
    writer.begin(*chunk, loaded.language);
    worker.stream(loaded, *chunk, reader.format(), text.readings, [&](Sentence& sentence) { writer.write(sentence); });
  }
  writer.finish();
}

}  // namespace situate

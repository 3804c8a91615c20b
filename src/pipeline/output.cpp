#include "pipeline/output.hpp"

#include "base/unicode.hpp"
#include "document/conllu_writer.hpp"
#include "owl/nif_writer.hpp"
#include "pipeline/language.hpp"

namespace situate {
namespace {

template <class Writer>
class WriterOf final : public AnnotationWriter {
 public:
  template <class... Arguments>
  explicit WriterOf(std::ostream& out, Arguments&&... arguments)
      : writer_(out, std::forward<Arguments>(arguments)...) {}

  void begin(const Document& document) override { writer_.begin(document); }
  void write(const Sentence& sentence) override { writer_.write(sentence); }
  void finish() override { writer_.finish(); }

 private:
  Writer writer_;
};

}  // namespace

OutputFormat format_for(const std::filesystem::path& file) {
  for (const OutputFormatName& known : output_formats) {
    if (to_lower(file.extension().native()) == known.extension) return known.format;
  }
  return OutputFormat::turtle;
}

std::unique_ptr<AnnotationWriter> make_writer(std::ostream& out, OutputFormat format, const Language& language,
                                              const std::string& base) {
  const auto nif_writer = [&](rdf::Syntax syntax) {
    return std::make_unique<WriterOf<NifWriter>>(out, syntax, base,
                                                 GrammarVocabulary(language.name, language.grammar.terms()));
  };
  switch (format) {
    case OutputFormat::turtle:
      return nif_writer(rdf::Syntax::turtle);
    case OutputFormat::ntriples:
      return nif_writer(rdf::Syntax::ntriples);
    case OutputFormat::trig:
      return nif_writer(rdf::Syntax::trig);
    case OutputFormat::nquads:
      return nif_writer(rdf::Syntax::nquads);
    case OutputFormat::conllu:
      break;
  }
  return std::make_unique<WriterOf<ConlluWriter>>(out);
}

}  // namespace situate

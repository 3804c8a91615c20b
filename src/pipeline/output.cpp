#include "pipeline/output.hpp"

#include <map>

#include "base/unicode.hpp"
#include "document/conllu_writer.hpp"
#include "html/linked_text.hpp"
#include "owl/nif_writer.hpp"
#include "pipeline/language.hpp"

namespace situate {
namespace {

class AsConllu final : public AnnotationWriter {
 public:
  explicit AsConllu(std::ostream& out) : writer_(out) {}

  void begin(const Document& document, const Language* /*language*/) override { writer_.begin(document); }
  void pass_over(const SentencesBefore& before) override { writer_.pass_over(before.in_document); }
  void write(const Sentence& sentence) override { writer_.write(sentence); }
  void finish() override { writer_.finish(); }

 private:
  ConlluWriter writer_;
};

class AsHtml final : public AnnotationWriter {
 public:
  AsHtml(std::ostream& out, std::shared_ptr<const html::Glossary> glossary) : writer_(out, std::move(glossary)) {}

  void begin(const Document& document, const Language* language) override {
    writer_.begin(document, language != nullptr ? language->name : "");
  }
  void write(const Sentence& sentence) override { writer_.write(sentence); }
  void finish() override { writer_.finish(); }

 private:
  html::LinkedText writer_;
};

class AsRdf final : public AnnotationWriter {
 public:
  AsRdf(std::ostream& out, rdf::Syntax syntax, const std::string& base) : writer_(out, syntax, base) {}

  void begin(const Document& document, const Language* language) override {
    auto found = grammars_.find(language);
    if (found == grammars_.end()) {
      const std::vector<GrammarTerm> terms =
          language != nullptr ? language->grammar.terms() : std::vector<GrammarTerm>();
      found = grammars_.try_emplace(language, language != nullptr ? language->name : "none", terms).first;
    }
    writer_.begin(document, found->second);
  }
  void pass_over(const SentencesBefore& before) override {
    writer_.pass_over(before.in_chunk, before.in_document, before.last_begin, before.last_end);
  }
  void write(const Sentence& sentence) override { writer_.write(sentence); }
  void finish() override { writer_.finish(); }

 private:
  std::map<const Language*, GrammarVocabulary> grammars_;
  NifWriter writer_;
};

}  // namespace

OutputFormat format_for(const std::filesystem::path& file) {
  for (const OutputFormatName& known : output_formats) {
    if (to_lower(file.extension().native()) == known.extension) return known.format;
  }
  return OutputFormat::turtle;
}

std::unique_ptr<AnnotationWriter> make_writer(std::ostream& out, OutputFormat format, const std::string& base,
                                              std::span<const std::filesystem::path> ontologies) {
  const auto nif_writer = [&](rdf::Syntax syntax) { return std::make_unique<AsRdf>(out, syntax, base); };
  switch (format) {
    case OutputFormat::turtle:
      return nif_writer(rdf::Syntax::turtle);
    case OutputFormat::ntriples:
      return nif_writer(rdf::Syntax::ntriples);
    case OutputFormat::trig:
      return nif_writer(rdf::Syntax::trig);
    case OutputFormat::nquads:
      return nif_writer(rdf::Syntax::nquads);
    case OutputFormat::html:
      return std::make_unique<AsHtml>(out, std::make_shared<const html::Glossary>(ontologies));
    case OutputFormat::conllu:
      break;
  }
  return std::make_unique<AsConllu>(out);
}

WriterMaker writer_maker(OutputFormat format, const std::string& base,
                         std::span<const std::filesystem::path> ontologies) {
  if (format != OutputFormat::html) return [=](std::ostream& out) { return make_writer(out, format, base); };
  return [glossary = std::make_shared<const html::Glossary>(ontologies)](std::ostream& out) {
    return std::make_unique<AsHtml>(out, glossary);
  };
}

}  // namespace situate

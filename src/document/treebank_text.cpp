#include "document/treebank_text.hpp"

#include "base/unicode.hpp"

namespace situate {

void take_text_from(std::vector<TreebankSentence> treebank, Document& document) {
  document.text.clear();
  std::size_t offset = 0;
  for (TreebankSentence& given : treebank) {
    Sentence& sentence = document.sentences.emplace_back();
    sentence.begin = offset;
    sentence.opens_paragraph = given.opens_paragraph;
    for (const TreebankSentence::Token& token : given.tokens) {
      for (std::size_t part = 0; part < token.words; ++part) {
        const std::string& form = given.forms[sentence.words.size()];
        const std::string normal = normalize_spelling(form);
        sentence.words.push_back({sentence.tokens.size(), form, normal.empty() ? form : normal, {}});
      }
      sentence.end = offset + count_code_points(token.form);
      sentence.tokens.push_back({offset, sentence.end, token.form, token.space_after});
      const bool spaced = token.space_after && &token != &given.tokens.back();
      sentence.text += token.form + (spaced ? " " : "");
      offset = sentence.end + (spaced ? 1 : 0);
    }
    document.text += sentence.text + '\n';
    ++offset;
    sentence.given = std::make_shared<const TreebankSentence>(std::move(given));
  }
}

}  // namespace situate

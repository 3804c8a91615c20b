#include "syntax/sign_layout.hpp"

#include <algorithm>
#include <cctype>

namespace situate {
namespace {

bool is_trace(const Derivation& node) { return node.schema == nullptr && node.word < 0; }

class ReadingMaker {
 public:
  ReadingMaker(SignLayout layout, Entailments& entailed) : entailed_(&entailed), sources_(std::move(layout.sources)) {
    reading_.signs = std::move(layout.signs);
  }

  Reading make(const Sentence& sentence) && {
    static const Symbol root("root");
    reading_.exceptions.reserve(sources_.size() + sentence.words.size());
    for (std::size_t index = 0; index < sources_.size(); ++index) describe(index);
    reading_.words.reserve(sentence.words.size());
    for (std::size_t index = 0; index < sentence.words.size(); ++index) {
      const LexicalEntry& entry = sentence.words[index].entries[sources_[index]->entry];
      reading_.words.push_back(
          {entry.lemma, entry.lexeme, entailed_->upos(index), entailed_->features(index), 0, root});
    }
    visiting_.resize(sources_.size());
    for (std::size_t index = sentence.words.size(); index < sources_.size(); ++index) attach_daughters(index);
    for (const Exception& exception : reading_.exceptions) reading_.score += exception.weight;
    reading_.strict = std::ranges::none_of(reading_.signs, &Sign::robust);
    return std::move(reading_);
  }

 private:
  void describe(std::size_t index) {
    entailed_->describe(index, reading_.signs[index]);
    for (const Default* const preference : entailed_->exceptions(index)) {
      reading_.exceptions.push_back({preference->axiom->text, preference->weight, index, false, {}});
    }
    for (const Exception& exception : sources_[index]->learned)
      reading_.exceptions.emplace_back(exception).sign = index;
  }

  /// The word that heads the sign. A trace has that of its filler.
  std::optional<std::size_t> lexical_head(std::size_t index) {
    const Sign& sign = reading_.signs[index];
    if (sign.head_word || visiting_[index]) return sign.head_word;
    visiting_[index] = true;
    std::optional<std::size_t> head;
    if (sign.kind == Sign::Kind::trace) {
      for (const std::size_t filler : entailed_->fillers(index)) {
        if (!head) head = lexical_head(filler);
      }
    } else if (const auto place = sources_[index]->schema->head) {
      head = lexical_head(sign.daughters[*place].sign);
    }
    for (const Link& daughter : sign.daughters) {
      if (!head) head = lexical_head(daughter.sign);
    }
    visiting_[index] = false;
    return head;
  }

  void attach_daughters(std::size_t index) {
    static const Symbol unspecified("dep");
    Sign& sign = reading_.signs[index];
    const std::optional<std::size_t> head = lexical_head(index);
    if (sign.start < sign.end) sign.head_word = head;
    for (const Link& daughter : sign.daughters) {
      const std::optional<std::size_t> dependent = lexical_head(daughter.sign);
      if (!head || !dependent || dependent == head || reading_.words[*dependent].head != 0) continue;
      const Symbol relation = entailed_->relation(index);
      reading_.words[*dependent].head = *head + 1;
      reading_.words[*dependent].relation = relation.empty() ? unspecified : relation;
    }
  }

  Entailments* entailed_;
  std::vector<const Derivation*> sources_;
  std::vector<bool> visiting_;
  Reading reading_;
};

}  // namespace

SignLayout::SignLayout(const Derivation& root, std::size_t words) : sources(words) {
  signs.reserve(2 * words + 4);
  signs.resize(words);
  std::size_t position = 0;
  add(root, position);
  for (std::size_t index = 0; index < signs.size(); ++index) signs[index].name = sign_name(signs[index].kind, index);
}

std::string sign_name(Sign::Kind kind, std::size_t index) {
  return std::string(1, "wpt"[static_cast<std::size_t>(kind)]).append(std::to_string(index + 1));
}

std::size_t SignLayout::append(Sign sign, const Derivation& source) {
  signs.push_back(std::move(sign));
  sources.push_back(&source);
  return signs.size() - 1;
}

std::size_t SignLayout::add_trace(const Derivation& node, std::size_t position) {
  Sign trace;
  trace.kind = Sign::Kind::trace;
  trace.start = trace.end = position;
  return append(std::move(trace), node);
}

std::size_t SignLayout::add(const Derivation& node, std::size_t& position) {
  Sign sign;
  sign.start = position;
  if (node.is_word()) {
    sign.end = ++position;
    sign.head_word = sign.start;
    sources[sign.start] = &node;
    signs[sign.start] = std::move(sign);
    return position - 1;
  }
  if (is_trace(node)) return add_trace(node, position);
  // Traces come right before their mother, the head first. That gives the paper's signs the paper's numbers.
  std::vector<std::pair<std::size_t, std::size_t>> traces;
  sign.daughters.reserve(node.daughters.size());
  for (std::size_t index = 0; index < node.daughters.size(); ++index) {
    const bool trace = is_trace(node.daughters[index]);
    if (trace) traces.insert(index == node.schema->head ? traces.begin() : traces.end(), {index, position});
    sign.daughters.push_back({node.schema->daughters[index].name, trace ? 0 : add(node.daughters[index], position)});
  }
  for (const auto& [index, place] : traces) sign.daughters[index].sign = add_trace(node.daughters[index], place);
  sign.kind = Sign::Kind::phrase;
  sign.end = position;
  sign.schema = node.schema->name;
  sign.robust = node.schema->robust;
  return append(std::move(sign), node);
}

bool feature_order(Symbol left, Symbol right) {
  return std::ranges::lexicographical_compare(
      left.text(), right.text(), [](unsigned char a, unsigned char b) { return std::tolower(a) < std::tolower(b); });
}

Reading reading_of(const Sentence& sentence, SignLayout layout, Entailments& entailed) {
  return ReadingMaker(std::move(layout), entailed).make(sentence);
}

}  // namespace situate

#include "document/corefud.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "base/hash.hpp"
#include "base/rows.hpp"

namespace situate {
namespace {

constexpr std::string_view entity_attribute = "Entity=";
constexpr std::string_view entity_header = "# global.Entity = eid-etype-head-other";
constexpr std::string_view choice_comment = "# reference = ";
constexpr std::string_view character_comment = "# character = ";
constexpr std::size_t deepest_mention = 100;

class MentionReader {
 public:
  std::vector<GivenMention> read(std::string_view lines) && {
    for (const std::string_view line : split_at(lines, "\n")) {
      if (line.starts_with("# sent_id = ")) sentence_ = line.substr(line.find('=') + 2);
      const std::string_view id = line.substr(0, line.find('\t'));
      if (line.starts_with('#') || id.find('-') != std::string_view::npos) continue;
      line_ = line;
      const std::size_t before = words_;
      if (id.find('.') == std::string_view::npos) ++words_;
      for (const std::string_view item : split_at(line.substr(line.rfind('\t') + 1), "|")) {
        if (item.starts_with(entity_attribute)) read_brackets(item.substr(entity_attribute.size()), before);
      }
    }
    if (!open_.empty())
      throw error(fmt::format("the mention of '{}' is not closed in its sentence", open_.back().entity));
    return std::move(mentions_);
  }

 private:
  [[nodiscard]] Error error(std::string_view cause) const {
    return Error(fmt::format("Entity= in {}: {}\n  {}", sentence_.empty() ? "a sentence without an id" : sentence_,
                             cause, line_));
  }

  void read_brackets(std::string_view text, std::size_t before) {
    while (!text.empty()) {
      const bool opens = text.starts_with('(');
      if (opens) text.remove_prefix(1);
      const std::size_t stop = std::min(text.find_first_of("()"), text.size());
      const std::string_view entity = text.substr(0, std::min(stop, text.find_first_of("-[")));
      const bool closes = stop < text.size() && text[stop] == ')';
      if (entity.empty() || (!opens && !closes)) throw error("expected (e1 or e1) or (e1)");
      if (opens && open_.size() == deepest_mention)
        throw error(fmt::format("mentions nest over {} deep", deepest_mention));
      if (opens) open_.push_back({before, 0, std::string(entity)});
      if (closes) close(entity);
      text.remove_prefix(stop + (closes ? 1 : 0));
    }
  }

  void close(std::string_view entity) {
    const auto last =
        std::find_if(open_.rbegin(), open_.rend(), [&](const GivenMention& one) { return one.entity == entity; });
    if (last == open_.rend()) throw error(fmt::format("no mention of '{}' is open", entity));
    if (last->start < words_) mentions_.push_back({last->start, words_, std::move(last->entity)});
    open_.erase(std::next(last).base());
  }

  std::vector<GivenMention> mentions_;
  std::vector<GivenMention> open_;
  std::size_t words_ = 0;
  std::string_view sentence_;
  std::string_view line_;
};

class ReferenceLines {
 public:
  ReferenceLines(const References& references, std::string_view document_id)
      : references_(references),
        prefix_(fmt::format("e{:08x}", static_cast<std::uint32_t>(mix(0, hash_text(document_id))))) {}

  [[nodiscard]] std::string add_to(std::string_view lines) const {
    const std::vector<std::string> brackets = brackets_by_word();
    std::string text;
    text.reserve(2 * lines.size());
    bool declared = !references_.opens_story;
    std::size_t word = 0;
    bool in_comments = true;
    for (const std::string_view line : split_at(lines, "\n")) {
      if (!line.starts_with("# newdoc") && !std::exchange(declared, true)) text.append(entity_header) += '\n';
      if (line.starts_with('#')) {
        if (!line.starts_with("# global.Entity") && !line.starts_with(choice_comment) &&
            !line.starts_with(character_comment))
          text.append(line) += '\n';
        continue;
      }
      if (std::exchange(in_comments, false)) text += explanations();
      const bool is_word = line.substr(0, line.find('\t')).find_first_of("-.") == std::string_view::npos;
      add_row(text, line, is_word && word < brackets.size() ? brackets[word] : "");
      word += is_word ? 1 : 0;
    }
    return text;
  }

 private:
  [[nodiscard]] std::string id_of(const EntityId& entity) const {
    return fmt::format("{}{}s{}w{}", prefix_, entity.chunk == 0 ? "" : fmt::format("c{}", entity.chunk),
                       entity.sentence + 1, entity.word + 1);
  }

  /// A word's brackets open from the outside in, and close from the inside out.
  [[nodiscard]] std::vector<std::string> brackets_by_word() const {
    std::vector<std::string> brackets;
    for (const Reference& reference : references_.references) {
      brackets.resize(std::max(brackets.size(), reference.end));
      brackets[reference.start] +=
          fmt::format("({}-{}-{}{}", id_of(reference.entity), reference.type.text(),
                      reference.word - reference.start + 1, reference.end == reference.start + 1 ? ")" : "");
    }
    for (std::size_t index = references_.references.size(); index-- > 0;) {
      const Reference& reference = references_.references[index];
      if (reference.end == reference.start + 1) continue;
      std::string& own = brackets[reference.end - 1];
      // Given mentions can cross. A closing bracket cannot follow an open one, and goes before it.
      own.insert(own.empty() || own.ends_with(')') ? own.size() : 0, id_of(reference.entity) + ')');
    }
    return brackets;
  }

  [[nodiscard]] std::string explanations() const {
    std::string text;
    for (const Reference& reference : references_.references) {
      for (const ReferenceChoice& choice : reference.choices) {
        text += fmt::format("{}{}-{} {} {} cost {}", choice_comment, reference.start + 1, reference.end,
                            &choice == &reference.choices.front() ? "chosen" : "rejected",
                            choice.entity ? id_of(*choice.entity) : "new", format_cost(choice.score));
        for (const auto& violation : choice.violations) text.append(" | ").append(violation.text.text());
        text += '\n';
      }
    }
    for (const EntityNews& news : references_.news) {
      if (!news.character_by.empty())
        text += fmt::format("{}{} | {}\n", character_comment, id_of(news.entity), news.character_by.text());
    }
    return text;
  }

  /// Bridges and split antecedents go with the old mentions, since they point to them.
  static void add_row(std::string& text, std::string_view line, std::string_view brackets) {
    const std::size_t misc = line.rfind('\t') + 1;
    text.append(line.substr(0, misc));
    const std::size_t start = text.size();
    const auto add = [&](std::string_view item) { text.append(text.size() == start ? "" : "|").append(item); };
    if (!brackets.empty()) text.append(entity_attribute).append(brackets);
    if (line.substr(misc) != "_") {
      for (const std::string_view item : split_at(line.substr(misc), "|")) {
        if (!item.starts_with(entity_attribute) && !item.starts_with("Bridge=") && !item.starts_with("SplitAnte="))
          add(item);
      }
    }
    text += text.size() == start ? "_\n" : "\n";
  }

  const References& references_;
  std::string prefix_;
};

}  // namespace

std::string with_references(std::string lines, const References* references, std::string_view document_id) {
  return references == nullptr ? std::move(lines) : ReferenceLines(*references, document_id).add_to(lines);
}

std::vector<GivenMention> read_mentions(std::string_view lines) { return MentionReader().read(lines); }

}  // namespace situate

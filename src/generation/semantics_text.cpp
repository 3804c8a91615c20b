#include "generation/semantics_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <set>

#include "base/rows.hpp"
#include "base/unicode.hpp"

namespace situate::generation {
namespace {

constexpr std::array<std::string_view, 7> role_names{"ARG0", "ARG1", "ARG2", "ARG3", "RSTR", "BODY", "CONJUNCT"};

class MeaningPrinter {
 public:
  explicit MeaningPrinter(const Semantics& semantics) : semantics_(semantics), handles_(semantics.nodes.size()) {}

  std::string print() && {
    std::string text;
    for (std::size_t node = 0; node < semantics_.nodes.size(); ++node) text += line_of(node) + '\n';
    return text + constraints_;
  }

 private:
  [[nodiscard]] std::string variable_of(std::size_t node) const {
    return fmt::format("{}{}", semantics_.nodes[node].kind == Node::Kind::entity ? 'x' : 'e', node + 1);
  }

  [[nodiscard]] bool has_variable(std::size_t node) const {
    const Node::Kind kind = semantics_.nodes[node].kind;
    return kind == Node::Kind::entity || kind == Node::Kind::event || kind == Node::Kind::scopal_operator;
  }

  [[nodiscard]] std::string label_of(std::size_t node) const {
    for (std::size_t step = 0; step < semantics_.nodes.size(); ++step) {
      const std::optional<std::size_t> noun = semantics_.nodes[semantics_.below_operators(node)].restricts;
      const std::optional<std::size_t> head = semantics_.modified_by(node);
      if (noun && !semantics_.operator_over(node)) {
        node = *noun;
      } else if (head && has_variable(*head)) {
        node = *head;
      } else {
        break;
      }
    }
    return fmt::format("h{}", node + 1);
  }

  std::string hole_over(std::size_t node) {
    constraints_ += fmt::format("h{} qeq {}\n", ++handles_, label_of(node));
    return fmt::format("h{}", handles_);
  }

  std::string filler_of(const Node& node, const Node::Argument& argument) {
    std::size_t target = argument.node;
    if (!argument.scopal) return has_variable(target) ? variable_of(target) : label_of(target);
    // The main clause of a subordinator is under its own operators. Any other hole is over them.
    const bool inner = node.kind == Node::Kind::scopal_operator ||
                       (node.kind == Node::Kind::subordinator && argument.role == ArgumentRole::arg1);
    for (std::size_t step = 0; !inner && step < semantics_.nodes.size(); ++step) {
      target = semantics_.operator_over(target).value_or(target);
    }
    return hole_over(target);
  }

  std::string line_of(std::size_t index) {
    const Node& node = semantics_.nodes[index];
    std::string arguments = has_variable(index) ? "ARG0 " + variable_of(index) : "";
    for (const Node::Argument& argument : node.arguments) {
      arguments += fmt::format("{}{} {}", arguments.empty() ? "" : ", ",
                               role_names.at(static_cast<std::size_t>(argument.role)), filler_of(node, argument));
      if (argument.role != ArgumentRole::arg0) continue;
      arguments += ", RSTR " + hole_over(argument.node);
      arguments += fmt::format(", BODY h{}", ++handles_);
    }
    std::string line = fmt::format("{}: {}({})", label_of(index), node.predicate, arguments);
    if (!node.upos.empty()) line += ' ' + node.upos;
    for (const auto& [name, value] : node.properties) line += fmt::format(" {}={}", name, value);
    return line;
  }

  const Semantics& semantics_;
  std::size_t handles_;
  std::string constraints_;
};

std::string_view trimmed(std::string_view text) {
  const std::size_t start = std::min(text.find_first_not_of(" \t\r"), text.size());
  return text.substr(start, text.find_last_not_of(" \t\r") + 1 - start);
}

std::optional<Variable> variable_in(std::string_view text) {
  const std::size_t kind = text.empty() ? std::string_view::npos : std::string_view("exh").find(text.front());
  if (kind == std::string_view::npos) return std::nullopt;
  Variable variable{static_cast<Variable::Kind>(kind), 0};
  const auto [stop, fault] = std::from_chars(text.data() + 1, text.data() + text.size(), variable.number);
  return fault == std::errc() && stop == text.data() + text.size() ? std::optional(variable) : std::nullopt;
}

/// Reads the lines of one meaning. All views point into the source.
class MeaningReader {
 public:
  MeaningReader(const std::shared_ptr<const Source>& source, const Cues& cues) : source_(source), cues_(cues) {}

  void read(std::string_view line) {
    const std::size_t open = std::min(line.find("(ARG"), line.find("(CONJUNCT"));
    if (line.starts_with('#')) return;
    if (open != std::string_view::npos || variable_in(line.substr(0, line.find(':')))) {
      read_predication(line, open);
    } else if (const std::size_t qeq = line.find(" qeq "); qeq != std::string_view::npos) {
      meaning_.constraints.push_back({handle(line.substr(0, qeq)), handle(line.substr(qeq + 5))});
    }
  }

  [[nodiscard]] bool empty() const { return lines_.empty(); }
  [[nodiscard]] Position start() const { return at(lines_.front().text); }

  [[nodiscard]] Semantics finish() const {
    Semantics semantics = resolve(meaning_, [&](std::size_t predication, Variable variable) {
      throw Error(at(lines_[predication].text), variable.name() + " leads to no other predication");
    });
    for (std::size_t node = 0; node < lines_.size(); ++node) {
      semantics.nodes[node].upos = lines_[node].upos;
      semantics.nodes[node].properties.insert(lines_[node].properties.begin(), lines_[node].properties.end());
    }
    for (std::size_t node = 0; node < lines_.size(); ++node) {
      if (semantics.nodes[node].kind != Node::Kind::entity || semantics.quantifier_of(node)) continue;
      semantics.add({Node::Kind::quantifier, std::string(bare_quantifier), {}, {}, {{ArgumentRole::arg0, node}}});
    }
    return semantics;
  }

 private:
  struct Line {
    std::string_view text;
    std::string upos{};
    Properties properties{};
  };

  [[nodiscard]] Position at(std::string_view part) const {
    return {source_, static_cast<std::size_t>(part.data() - source_->text.data())};
  }

  [[nodiscard]] Variable handle(std::string_view text) const {
    const std::optional<Variable> found = variable_in(trimmed(text));
    if (!found || found->kind != Variable::Kind::handle) throw Error(at(text), "expected a handle, such as h1");
    return *found;
  }

  [[nodiscard]] Predication::Argument argument(std::string_view text) const {
    const std::size_t space = std::min(text.find(' '), text.size());
    const auto* const role = std::ranges::find(role_names, text.substr(0, space));
    if (role == role_names.end()) throw Error(at(text), "expected ARG0 to ARG3, RSTR, BODY or CONJUNCT");
    const std::optional<Variable> variable = variable_in(trimmed(text.substr(space)));
    if (!variable) throw Error(at(text.substr(space)), "expected a variable, such as x1, e2 or h3");
    return {static_cast<ArgumentRole>(role - role_names.begin()), *variable};
  }

  [[nodiscard]] Predication::Kind kind_of(const Predication& predication) const {
    const auto& arguments = predication.arguments;
    const auto has = [&](ArgumentRole role) {
      return std::ranges::count(arguments, role, &Predication::Argument::role) > 0;
    };
    if (has(ArgumentRole::restriction) || is_covert(predication.predicate)) return Predication::Kind::quantifier;
    if (has(ArgumentRole::conjunct)) return Predication::Kind::conjunction;
    const bool scopal = arguments.size() == 2 && has(ArgumentRole::arg0) && has(ArgumentRole::arg1) &&
                        arguments.back().variable.kind == Variable::Kind::handle && predication.tense.empty();
    const std::string key = to_lower(predication.predicate);
    if (scopal && cues_[Cue::negative].contains(key)) return Predication::Kind::negation;
    return scopal && cues_[Cue::modal].contains(key) ? Predication::Kind::modality : Predication::Kind::relation;
  }

  void read_predication(std::string_view text, std::size_t open) {
    const std::size_t colon = text.find(':');
    const std::size_t close = text.find(')', open);
    if (close == std::string_view::npos || colon > open || trimmed(text.substr(colon + 1, open - colon - 1)).empty()) {
      throw Error(at(text), "expected a predication, such as h1: sleep(ARG0 e1, ARG1 x2)");
    }
    if (lines_.size() == Semantics::max_nodes) {
      throw Error(at(text), fmt::format("a meaning can have at most {} predications", Semantics::max_nodes));
    }
    Predication predication;
    predication.label = handle(text.substr(0, colon));
    predication.predicate = normalize_spelling(trimmed(text.substr(colon + 1, open - colon - 1)));
    for (const std::string_view part : split_at(text.substr(open + 1, close - open - 1), ",")) {
      predication.arguments.push_back(argument(trimmed(part)));
    }
    Line line{text};
    for (const std::string_view item : split_at(text.substr(close + 1), " ")) {
      const std::size_t equals = item.find('=');
      if (equals == 0 || equals + 1 == item.size()) throw Error(at(item), "expected a property, such as Number=Plur");
      if (equals != std::string_view::npos) {
        line.properties.emplace(item.substr(0, equals), item.substr(equals + 1));
      } else if (is_all_capitals(item) || item == "X") {
        line.upos = item;
      } else {
        line.properties.emplace("Tense", item);
      }
    }
    if (line.properties.contains("Tense")) predication.tense = Symbol(line.properties["Tense"]);
    predication.kind = kind_of(predication);
    for (const auto& [role, variable] : predication.arguments) {
      if (role != ArgumentRole::arg0 || predication.kind == Predication::Kind::quantifier) continue;
      if (!owned_.insert(variable).second) throw Error(at(text), variable.name() + " is the ARG0 of two predications");
    }
    meaning_.predications.push_back(std::move(predication));
    lines_.push_back(std::move(line));
  }

  const std::shared_ptr<const Source>& source_;
  const Cues& cues_;
  Meaning meaning_;
  std::vector<Line> lines_;
  std::set<Variable> owned_;
};

}  // namespace

std::string to_text(const Semantics& semantics) { return MeaningPrinter(semantics).print(); }

void read_meanings(const std::shared_ptr<const Source>& source, const Cues& cues,
                   const std::function<void(const Semantics&, const Position&)>& on_meaning,
                   const std::function<void(const Error&)>& on_error) {
  for (std::string_view rest = source->text; !rest.empty();) {
    std::vector<std::string_view> lines;
    while (!rest.empty() && (lines.empty() || !lines.back().empty())) {
      const std::size_t end = std::min(rest.find('\n'), rest.size());
      lines.push_back(trimmed(rest.substr(0, end)));
      rest.remove_prefix(std::min(end + 1, rest.size()));
    }
    MeaningReader reader(source, cues);
    Semantics semantics;
    try {
      for (const std::string_view line : lines) reader.read(line);
      semantics = reader.finish();
    } catch (const Error& error) {
      on_error(error);
      continue;
    }
    if (!reader.empty()) on_meaning(semantics, reader.start());
  }
}

}  // namespace situate::generation

#include "generation/plan.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <set>
#include <utility>

#include "base/unicode.hpp"
#include "generation/function_words.hpp"

namespace situate::generation {
namespace {

constexpr Cost other_voice = 2 * cost_unit;
/// For a function word that goes against a hint, or is said or left out against the usual way.
constexpr Cost unusual = cost_unit;

using Alternatives = std::vector<PlanId>;
using Relations = std::vector<std::string>;
using Antecedent = std::optional<std::size_t>;

Dependent needed(Relations relations, Alternatives plans) { return {{{std::move(relations), {}, std::move(plans)}}}; }

class Planner {
 public:
  Planner(const Semantics& semantics, Vocabulary& vocabulary, const Usage& usage, bool wide)
      : semantics_(semantics),
        nodes_(semantics.nodes),
        vocabulary_(vocabulary),
        usage_(usage),
        wide_(wide),
        words_(plans_, vocabulary, usage),
        heads_(nodes_.size()),
        later_conjunct_(nodes_.size()),
        taken_(nodes_.size()) {
    for (std::size_t node = 0; node < nodes_.size(); ++node) {
      const Node& own = nodes_[node];
      if (!is_bare_verb(own)) heads_[node] = semantics.modified_by(node);
      for (std::size_t place = 1; own.kind == Node::Kind::conjunction && place < own.arguments.size(); ++place) {
        later_conjunct_[own.arguments[place].node] = true;
      }
    }
  }

  /// The nodes that can head the sentence: clauses that nothing embeds, or else entities.
  [[nodiscard]] std::vector<std::size_t> possible_roots() const {
    std::vector<std::size_t> roots = free_clauses();
    const bool has_clause = !roots.empty();
    for (std::size_t node = 0; node < nodes_.size(); ++node) {
      if (nodes_[node].has("Force") && nodes_[node].kind == Node::Kind::entity) return {node};
      if (!has_clause && nodes_[node].kind == Node::Kind::entity) roots.push_back(node);
    }
    std::stable_partition(roots.begin(), roots.end(), [&](std::size_t node) { return nodes_[node].has("Force"); });
    return roots;
  }

  Plans plan_from(std::size_t root) && {
    root_ = root;
    plans_.roots = phrase(root, {});
    for (const std::size_t node : free_clauses()) {
      if (taken_[node]) continue;
      plans_.roots =
          words_.with(plans_.roots, needed({"parataxis", "acl:relcl"}, words_.set_off(phrase(node, {}), true)));
    }
    if (!semantics_.complete && !nodes_[root].has("Force")) {
      Dependent mark = words_.any_marker([](const Marker& marker) { return marker.name == "Force"; });
      mark.ways.resize(std::min<std::size_t>(mark.ways.size(), 1));
      if (!mark.ways.empty()) plans_.roots = words_.with(plans_.roots, mark);
    }
    for (std::size_t node = 0; node < nodes_.size(); ++node) {
      if (taken_[node] || nodes_[node].kind == Node::Kind::quantifier) continue;
      plans_.problems.push_back(fmt::format("'{}' is not connected to the rest", nodes_[node].predicate));
    }
    return std::move(plans_);
  }

 private:
  /// An argument of a clause. It has no plans if another clause says it.
  struct Filler {
    Alternatives plans;
    bool is_clause = false;
    std::optional<Cost> omission{};
  };

  bool has_word(const std::string& lemma, std::vector<std::string> upos) {
    return !vocabulary_.words({lemma, std::move(upos)}).empty();
  }

  /// Without its part of speech, a participle has the shape of an adjective or a preposition.
  bool is_bare_verb(const Node& node) {
    return node.upos.empty() && node.restricts && !semantics_.complete && has_word(node.predicate, {"VERB"}) &&
           !has_word(node.predicate, {"ADJ", "ADP", "ADV", "DET", "NUM"}) && !names_relation(node);
  }

  /// A link between a noun and its head that has no preposition is named after its relation.
  [[nodiscard]] static bool names_relation(const Node& link) {
    const std::string_view name = std::string_view(link.predicate).substr(0, link.predicate.find(':'));
    static const std::set<std::string_view> relations{
        "acl",  "advcl", "advmod", "amod",  "appos",  "ccomp", "compound", "csubj",     "dep",      "det",  "discourse",
        "iobj", "list",  "nmod",   "nsubj", "nummod", "obj",   "obl",      "parataxis", "vocative", "xcomp"};
    return link.upos.empty() && link.argument(ArgumentRole::arg2) && relations.contains(name);
  }

  [[nodiscard]] std::vector<std::size_t> free_clauses() const {
    std::vector<bool> embedded = later_conjunct_;
    for (const Node& node : nodes_) {
      for (const auto& [role, target, scopal] : node.arguments) {
        const bool is_main = node.kind == Node::Kind::subordinator && role == ArgumentRole::arg1;
        if (scopal && node.kind != Node::Kind::scopal_operator && !is_main) embedded[target] = true;
      }
    }
    std::vector<std::size_t> found;
    for (std::size_t node = 0; node < nodes_.size(); ++node) {
      const Node& own = nodes_[node];
      if (own.kind == Node::Kind::event && !embedded[node] && !heads_[node] && !own.restricts) found.push_back(node);
    }
    return found;
  }

  /// False if another phrase has the node already.
  bool take(std::size_t node) {
    if (taken_[node]) return false;
    taken_[node] = true;
    return true;
  }

  Plan word_for(const Node& node, const std::string& lemma, std::vector<std::string> upos, const Properties& more) {
    WordRequest request{lemma, node.upos.empty() ? std::move(upos) : std::vector{node.upos}, more, semantics_.complete};
    for (const char* const name :
         {"Number", "Person", "Gender", "Degree", "PronType", "Poss", "Reflex", "Capital", "Guessed", "Verbatim"}) {
      if (node.has(name)) request.properties.emplace(name, node.property(name));
    }
    Plan plan{node.predicate, &vocabulary_.words(request)};
    if (plan.words->empty()) {
      const bool has_others = has_word(lemma, request.upos) && request.upos != Relations{"PROPN"};
      std::string wanted;
      for (const auto& [name, value] : request.properties) wanted += fmt::format(" {}={}", name, value);
      plans_.problems.push_back(has_others ? fmt::format("no form of '{}' has{}", lemma, wanted)
                                           : fmt::format("no word for '{}'", node.predicate));
    }
    return plan;
  }

  Alternatives phrase(std::size_t node, Antecedent antecedent, const Properties& features = {}) {
    taken_[node] = true;
    const Node& own = nodes_[node];
    if (own.kind == Node::Kind::event && !heads_[node] && (node != root_ || !is_lone_modifier(own))) {
      return clause(node, antecedent);
    }
    Plan plan =
        own.kind == Node::Kind::entity
            ? nominal(node, features)
            : word_for(own, own.predicate, {"ADJ", "ADV", "DET", "NUM", "PART", "INTJ", "AUX", "ADP"}, features);
    if (own.kind == Node::Kind::scopal_operator) plan.finite = Plan::Finite::passes;
    add_dependents(plan, node, {});
    return {words_.add(std::move(plan))};
  }

  /// A sentence of one adjective, adverb or interjection.
  bool is_lone_modifier(const Node& node) {
    return node.arguments.empty() && !node.has("Tense") && !node.has("VerbForm") &&
           (node.upos.empty() ? !has_word(node.predicate, {"VERB"}) : node.upos != "VERB");
  }

  Plan nominal(std::size_t node, const Properties& features) {
    const Node& own = nodes_[node];
    const std::optional<std::size_t> quantifier = semantics_.quantifier_of(node);
    const std::string covert = quantifier ? nodes_[*quantifier].predicate : std::string();
    std::vector<std::string_view> parts = split_at(own.predicate, " ");
    if (own.has("Verbatim") || parts.empty()) parts = {own.predicate};
    const std::string first(parts.front());
    Relations upos{"NOUN"};
    if (own.upos.empty()) {
      if (covert == "pronoun_q" || !has_word(first, upos)) upos = {"PRON", "DET", "NUM", "ADJ", "ADV", "SYM"};
      if (covert == "proper_q" || (is_capitalized(first) && !has_word(first, upos))) upos = {"PROPN"};
    }
    Plan plan = word_for(own, first, upos, features);
    for (std::size_t part = 1; part < parts.size(); ++part) {
      const std::string lemma(parts[part]);
      Plan name{lemma, &vocabulary_.words({lemma, {has_word(lemma, {"NUM"}) ? "NUM" : "PROPN"}})};
      Dependent dependent = needed({"flat"}, {words_.add(std::move(name))});
      if (part > 1) dependent.after = part - 2;
      plan.dependents.push_back(std::move(dependent));
    }
    if (quantifier && !is_covert(covert) && take(*quantifier)) {
      plan.dependents.push_back(needed({"det", "det:predet"}, phrase(*quantifier, {})));
    }
    for (std::size_t other = 0; other < nodes_.size(); ++other) {
      if (nodes_[other].restricts != node || heads_[other] || later_conjunct_[other] || !take(other)) continue;
      plan.dependents.push_back(needed({"acl", "acl:relcl", "amod"}, words_.set_off(phrase(other, node), false)));
    }
    return plan;
  }

  /// The word of a preposition, subordinator or conjunction.
  Dependent introduction(std::size_t node, const std::string& relation) {
    const Node& own = nodes_[node];
    Plan plan = words_.word(own.predicate);
    if (plan.words->empty()) plans_.problems.push_back(fmt::format("no word for '{}'", own.predicate));
    if (relation == "case" && !heads_[node]) return needed({relation}, {words_.add(std::move(plan))});
    add_dependents(plan, node, {});
    return needed({relation}, {words_.add(std::move(plan))});
  }

  [[nodiscard]] Properties case_after(const Node& preposition, const std::string& head) const {
    std::string value(preposition.property("Case"));
    if (value.empty() && !semantics_.complete) value = usage_.governed_case(preposition.predicate, head);
    return value.empty() ? Properties() : Properties{{"Case", value}};
  }

  void add_link(Plan& plan, std::size_t link, std::size_t object, Antecedent antecedent) {
    const Node& own = nodes_[link];
    const Node& head = nodes_[heads_[link].value_or(link)];
    Alternatives plans;
    if (object == antecedent) {
      plans = words_.relative_pronouns();
    } else if (take(object)) {
      plans = phrase(object, {}, case_after(own, head.predicate));
    }
    Relations relations{own.predicate};
    if (!names_relation(own)) {
      plans = words_.with(plans, introduction(link, "case"));
      relations = head.kind == Node::Kind::entity ? Relations{"nmod", "nmod:poss"} : Relations{"obl", "nmod"};
    }
    const bool apart = own.predicate == "appos" || own.predicate == "vocative" || own.predicate == "parataxis";
    if (apart || nodes_[object].has("Apart")) plans = words_.set_off(plans, true);
    plan.dependents.push_back(needed(std::move(relations), std::move(plans)));
  }

  void add_modifiers(Plan& plan, std::size_t node, Antecedent antecedent) {
    for (std::size_t other = 0; other < nodes_.size(); ++other) {
      if (heads_[other] != node || later_conjunct_[other]) continue;
      const std::optional<Node::Argument> object = nodes_[other].argument(ArgumentRole::arg2);
      if ((object && later_conjunct_[object->node]) || !take(other)) continue;
      if (object) {
        add_link(plan, other, object->node, antecedent);
        continue;
      }
      Alternatives plans = phrase(other, {});
      if (nodes_[other].has("Apart") || nodes_[other].upos == "INTJ") plans = words_.set_off(plans, true);
      Relations relations{"advmod", "nummod", "compound", "discourse"};
      if (nodes_[node].kind == Node::Kind::entity) relations.insert(relations.end(), {"amod", "det", "det:predet"});
      plan.dependents.push_back(needed(std::move(relations), std::move(plans)));
    }
  }

  [[nodiscard]] std::optional<std::size_t> preposition_of(std::size_t entity) const {
    for (std::size_t link = 0; link < nodes_.size(); ++link) {
      const std::optional<Node::Argument> object = nodes_[link].argument(ArgumentRole::arg2);
      if (heads_[link] && object && object->node == entity) return link;
    }
    return std::nullopt;
  }

  Alternatives conjunct(std::size_t node, std::size_t first, Antecedent antecedent) {
    const std::optional<std::size_t> link = preposition_of(node);
    if (!link || !take(*link) || names_relation(nodes_[*link])) return phrase(node, antecedent);
    const Node& own = nodes_[*link];
    const Alternatives plans = phrase(node, {}, case_after(own, nodes_[heads_[*link].value_or(0)].predicate));
    Dependent preposition = introduction(*link, "case");
    if (const auto shared = preposition_of(first); shared && nodes_[*shared].predicate == own.predicate) {
      preposition.omission = 0;
      preposition.ways.front().cost = unusual / 2;
    }
    return words_.with(plans, preposition);
  }

  void add_conjuncts(Plan& plan, std::size_t conjunction, Antecedent antecedent) {
    const std::vector<Node::Argument>& conjuncts = nodes_[conjunction].arguments;
    std::optional<std::size_t> previous;
    for (std::size_t place = 1; place < conjuncts.size(); ++place) {
      if (!take(conjuncts[place].node)) continue;
      Alternatives plans = conjunct(conjuncts[place].node, conjuncts.front().node, antecedent);
      const bool is_last = place + 1 == conjuncts.size() && nodes_[conjunction].predicate != "implicit_conj";
      if (is_last) plans = words_.with(plans, introduction(conjunction, "cc"));
      plans = words_.set_off(plans, false);
      // A comma before the conjunction is the writer's choice.
      for (const PlanId id : is_last && !usage_.comma.empty() ? plans : Alternatives()) {
        Dependent& comma = plans_.all[id].dependents.back();
        (nodes_[conjuncts[place].node].has("Apart") ? comma.omission.emplace() : comma.ways.front().cost) = unusual;
      }
      plan.dependents.push_back(needed({"conj"}, std::move(plans)));
      plan.dependents.back().after = std::exchange(previous, plan.dependents.size() - 1);
    }
  }

  /// What a head of any kind can have.
  void add_dependents(Plan& plan, std::size_t node, Antecedent antecedent) {
    add_modifiers(plan, node, antecedent);
    for (std::size_t other = 0; other < nodes_.size(); ++other) {
      const Node& own = nodes_[other];
      if (own.kind == Node::Kind::conjunction && !own.arguments.empty() && own.arguments.front().node == node) {
        if (take(other)) add_conjuncts(plan, other, antecedent);
      } else if (own.kind == Node::Kind::subordinator) {
        const std::optional<Node::Argument> main = own.argument(ArgumentRole::arg1);
        const std::optional<Node::Argument> below = own.argument(ArgumentRole::arg2);
        if (!main || main->node != node || !below || !take(other) || !take(below->node)) continue;
        Alternatives plans = phrase(below->node, {});
        if (own.predicate != "advcl") plans = words_.with(plans, introduction(other, "mark"));
        plan.dependents.push_back(needed({"advcl"}, words_.set_off(plans, true)));
      }
    }
    words_.add_markers(plan, nodes_[node]);
  }

  /// The noun that heads the clause of a copula or a preposition.
  std::optional<std::size_t> predicate_noun(const Node& clause) {
    const std::optional<Node::Argument> object = clause.argument(ArgumentRole::arg2);
    const Marker* const copula = usage_.plain_marker("cop");
    if (!object || object->scopal || clause.upos == "VERB" || taken_[object->node]) return std::nullopt;
    const bool is_copula = copula != nullptr && copula->lemma == clause.predicate;
    const bool is_preposition = clause.upos.empty() ? has_word(clause.predicate, {"ADP"}) : clause.upos == "ADP";
    return is_copula || is_preposition ? std::optional(object->node) : std::nullopt;
  }

  Plan clause_head(std::size_t node) {
    const Node& own = nodes_[node];
    if (const std::optional<std::size_t> noun = predicate_noun(own)) {
      taken_[*noun] = true;
      const Marker* const copula = usage_.plain_marker("cop");
      const bool is_copula = copula != nullptr && copula->lemma == own.predicate;
      Plan plan = nominal(*noun, is_copula ? Properties() : case_after(own, {}));
      add_dependents(plan, *noun, {});
      if (!is_copula) plan.dependents.push_back(introduction(node, "case"));
      return plan;
    }
    Plan plan = word_for(own, own.predicate, {"VERB", "ADJ", "ADV", "AUX"}, FunctionWords::verbal_properties(own));
    const auto separated =
        std::ranges::find_if(*plan.words, [](const WordChoice& one) { return !one.particle.empty(); });
    if (separated != plan.words->end()) {
      plan.dependents.push_back({{{{"compound:prt"}, {}, {words_.add(words_.word(separated->particle))}}}, 0});
    }
    return plan;
  }

  [[nodiscard]] Plan::Finite finiteness(std::size_t node) const {
    const Node& own = nodes_[node];
    if (own.has("VerbForm")) return Plan::Finite::yes;
    // A meaning that marks one clause as finite has marked all.
    const auto is_marked = [](const Node& other) { return other.has("VerbForm"); };
    if (semantics_.complete || std::ranges::any_of(nodes_, is_marked)) return Plan::Finite::no;
    if (!later_conjunct_[node] && (own.has("Tense") || node == root_)) return Plan::Finite::yes;
    return later_conjunct_[node] || semantics_.operator_over(node) ? Plan::Finite::either : Plan::Finite::no;
  }

  /// Adds the operators, and the function words that only the grammar asks for.
  void add_helpers(Plan& plan, std::size_t node) {
    const Node& own = nodes_[node];
    const Properties verbal = FunctionWords::verbal_properties(own);
    for (auto outer = semantics_.operator_over(node); outer && take(*outer); outer = semantics_.operator_over(*outer)) {
      const bool is_verb = nodes_[*outer].upos.empty() || nodes_[*outer].upos == "AUX";
      Alternatives plans = phrase(*outer, {}, is_verb ? verbal : Properties());
      if (nodes_[*outer].has("Apart")) plans = words_.set_off(plans, true);
      plan.dependents.push_back(needed({"advmod", "aux"}, std::move(plans)));
    }
    const auto is_verb = [](const WordChoice& word) { return word.upos.text() == "VERB"; };
    for (const Marker& marker : usage_.markers) {
      const std::string& relation = marker.relation.text();
      const bool fits = relation == "aux" || (relation == "mark" && node != root_) ||
                        (relation == "cop" && !std::ranges::all_of(*plan.words, is_verb));
      if (marker.name.empty() && fits) plan.dependents.push_back({{words_.attachment(marker, verbal)}, 0});
    }
  }

  void add_expletive(Plan& plan, const Node& clause, const Filler& subject) {
    const bool hinted = clause.has("Expletive");
    if (!hinted && !wide_ && (plan.finite == Plan::Finite::no || (!subject.is_clause && !subject.plans.empty())))
      return;
    Dependent expletive = words_.any_marker([](const Marker& marker) { return marker.name == "Expletive"; });
    expletive.omission = hinted ? unusual : 0;
    for (Attachment& way : expletive.ways) way.cost = hinted ? 0 : unusual;
    plan.dependents.push_back(std::move(expletive));
  }

  /// By role. Entities are taken before any clause is planned, so that a clause below leaves them unsaid.
  std::array<std::vector<Filler>, 3> fillers_of(std::size_t node, Antecedent antecedent, Plan::Finite finite) {
    std::array<std::vector<Filler>, 3> fillers;
    std::vector<Node::Argument> own;
    Antecedent below = antecedent;
    const auto place_of = [](ArgumentRole role) { return static_cast<std::size_t>(role) - 1; };
    for (const Node::Argument& argument : nodes_[node].arguments) {
      if (place_of(argument.role) >= fillers.size() || later_conjunct_[argument.node]) continue;
      if (take(argument.node)) {
        own.push_back(argument);
      } else if (argument.node == antecedent && below) {
        below.reset();
        const bool is_usual = finite != Plan::Finite::yes || later_conjunct_[node];
        fillers.at(place_of(argument.role)).push_back({words_.relative_pronouns(), false, is_usual ? 0 : unusual});
      }
    }
    for (const auto& [role, target, scopal] : own) {
      Alternatives plans = phrase(target, scopal ? below : Antecedent());
      if (scopal) plans = words_.set_off(plans, nodes_[target].has("Apart"));
      fillers.at(place_of(role)).push_back({std::move(plans), scopal});
    }
    return fillers;
  }

  static void add_fillers(Plan& plan, const std::vector<Filler>& fillers, const Relations& nominal,
                          const Relations& clausal) {
    for (const Filler& filler : fillers) {
      plan.dependents.push_back(needed(filler.is_clause ? clausal : nominal, filler.plans));
      plan.dependents.back().omission = filler.omission;
    }
  }

  std::vector<Filler> as_agents(std::vector<Filler> subjects) {
    Dependent preposition;
    for (const Usage::Weighted& agent : usage_.agent_prepositions) {
      preposition.ways.push_back({{"case"}, {}, {words_.add(words_.word(agent.lemma))}, agent.cost});
    }
    for (Filler& subject : subjects) {
      subject.plans = words_.with(subject.plans, preposition);
      subject.omission.reset();
    }
    return subjects;
  }

  Alternatives clause(std::size_t node, Antecedent antecedent) {
    const Node& own = nodes_[node];
    Plan plan = clause_head(node);
    plan.finite = finiteness(node);
    const auto [subjects, objects, datives] = fillers_of(node, antecedent, plan.finite);
    add_helpers(plan, node);
    add_dependents(plan, node, antecedent);

    const bool hinted = own.property("Voice") == "Pass";
    Alternatives voices;
    const auto add_voice = [&](Plan voice, bool passive, const std::vector<Filler>& subject,
                               const std::vector<Filler>& object, const std::vector<Filler>& dative) {
      add_fillers(voice, subject, {"nsubj"}, {"csubj"});
      add_fillers(voice, object, {"obj"}, {"ccomp", "xcomp"});
      add_fillers(voice, dative, {"iobj", "obl:arg"}, {"ccomp", "xcomp"});
      const bool understood = !passive && subject.empty() && own.argument(ArgumentRole::arg1);
      if (!understood || own.has("Expletive")) add_expletive(voice, own, subject.empty() ? Filler() : subject.front());
      if (passive != hinted) voice.cost += other_voice;
      voices.push_back(words_.add(std::move(voice)));
    };
    const std::optional<Node::Argument> second = own.argument(ArgumentRole::arg2);
    const auto is_verb = [](const WordChoice& word) { return word.upos.text() == "VERB"; };
    // An understood subject cannot be an agent, and an understood object must be a subject.
    const bool agent_unsaid = subjects.empty() && own.argument(ArgumentRole::arg1);
    const bool has_passive = std::ranges::any_of(*plan.words, is_verb) && !agent_unsaid &&
                             (hinted || (second && !second->scopal && own.property("Mood") != "Imp"));
    if (!own.has("aux:pass") && (!hinted || !has_passive || !subjects.empty())) {
      add_voice(plan, false, subjects, objects, datives);
    }
    if (!has_passive) return voices;

    if (!own.has("aux:pass")) {
      plan.dependents.push_back(words_.any_marker([](const Marker& marker) { return marker.name == "Voice"; },
                                                  FunctionWords::verbal_properties(own)));
      if (plan.finite != Plan::Finite::yes) plan.dependents.back().omission = 0;
    }
    add_fillers(plan, as_agents(subjects), {"obl"}, {});
    const bool object_is_clause = !objects.empty() && objects.front().is_clause;
    add_voice(plan, true, objects, {}, datives);
    if (own.argument(ArgumentRole::arg3) || object_is_clause) add_voice(plan, true, datives, objects, {});
    return voices;
  }

  const Semantics& semantics_;
  const std::vector<Node>& nodes_;
  Vocabulary& vocabulary_;
  const Usage& usage_;
  bool wide_;
  Plans plans_;
  FunctionWords words_;
  std::vector<std::optional<std::size_t>> heads_;  ///< Of modifiers and prepositions.
  std::vector<bool> later_conjunct_;
  std::vector<bool> taken_;
  std::size_t root_ = 0;
};

}  // namespace

Plans plan(const Semantics& semantics, Vocabulary& vocabulary, const Usage& usage, bool wide) {
  std::optional<Plans> best;
  for (const std::size_t root : Planner(semantics, vocabulary, usage, wide).possible_roots()) {
    Plans plans = Planner(semantics, vocabulary, usage, wide).plan_from(root);
    if (!best || plans.problems.size() < best->problems.size()) best = std::move(plans);
    if (best->problems.empty()) break;
  }
  return best ? std::move(*best) : Plans{{}, {}, {"no predication can head a sentence"}};
}

}  // namespace situate::generation

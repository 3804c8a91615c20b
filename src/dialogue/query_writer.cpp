#include "dialogue/query_writer.hpp"

#include <fmt/format.h>

#include "meaning/cues.hpp"
#include "owl/iris.hpp"
#include "owl/vocabulary.hpp"

namespace situate::dialogue {
namespace {

/// From the variable of a noun phrase to the entity that it refers to.
constexpr std::string_view reference = "^sit:arg0/sit:sign/^sit:sign/sit:referent";

std::string string_literal(std::string_view text) {
  std::string written = "\"";
  for (const char byte : text) {
    if (byte == '"' || byte == '\\' || byte == '\n' || byte == '\r') written += '\\';
    written += byte == '\n' ? 'n' : byte == '\r' ? 'r' : byte;
  }
  return written + '"';
}

template <class Texts>
std::string string_list(const Texts& texts) {
  Strings literals;
  for (const std::string& text : texts) literals.push_back(string_literal(text));
  std::ranges::sort(literals);
  return fmt::format("{}", fmt::join(literals, ", "));
}

class QueryWriter {
 public:
  QueryWriter(const Vocabulary& vocabulary, const Cues& cues, const Request& request)
      : vocabulary_(vocabulary),
        schema_(vocabulary.schema),
        cues_(cues),
        request_(request),
        branches_(request.branches()) {
    for (std::size_t node = 0; node < request.nodes.size(); ++node)
      variables_.push_back(is_constant(node) ? "" : fmt::format("x{}", node));
    const bool is_projected = request.is_in_text(request.root);
    if (!is_projected) variables_[request.root] = "answer";
    for (std::size_t node = 0; node < request.nodes.size(); ++node) {
      for (const Branch& branch : branches_[node]) {
        if (request.edges[branch.edge].kind == Edge::Kind::identity && !branch.closes)
          variables_[branch.node] = variables_[node];
      }
    }
  }

  WrittenQuery write() && {
    write_node(request_.root, {});
    if (request_.is_in_text(request_.root)) write_projection();
    std::string head = "SELECT DISTINCT ?answer";
    if (request_.form != Request::Form::list)
      head = request_.form == Request::Form::truth ? "ASK" : "SELECT (COUNT(DISTINCT ?answer) AS ?count)";
    for (const rdf::Namespace& names : {rdf::rdfs, rdf::owl, rdf::xsd, sit, ud}) {
      if (body_.find(std::string(names.prefix) + ':') != std::string::npos)
        prefixes_.emplace_back(names.prefix, names.iri);
    }
    std::string declarations;
    for (const auto& [prefix, iri] : prefixes_) declarations += fmt::format("PREFIX {}: <{}>\n", prefix, iri);
    return {fmt::format("{}{} {{\n{}}}\n", declarations, head, body_),
            fmt::format("{}SELECT * {{\n{}}}\n", declarations, body_), "answer", variables_};
  }

 private:
  /// Where in the query a node is written.
  struct Place {
    std::vector<int> negations = {};  ///< Those that are open.
    const Edge* entered_by = nullptr;
    bool finds_extreme = false;  ///< It heads the subquery that does: its names and its own extremes are left out.
    bool is_same_as_parent = false;
  };

  void line(std::string_view text) { body_ += fmt::format("{:{}}{}\n", "", 2 * depth_, text); }
  void open(std::string_view text) {
    line(text);
    ++depth_;
  }
  void close(std::string_view text = "}") {
    --depth_;
    line(text);
  }

  std::string iri(std::string_view text) {
    const std::string_view local = local_name(text);
    const std::string space(text.substr(0, text.size() - local.size()));
    if (!rdf::is_plain_name(local) || local.empty()) return fmt::format("<{}>", text);
    auto known = std::ranges::find(prefixes_, space, &std::pair<std::string, std::string>::second);
    if (known == prefixes_.end())
      known = prefixes_.emplace(known, prefixes_.empty() ? "" : fmt::format("ns{}", prefixes_.size()), space);
    return fmt::format("{}:{}", known->first, local);
  }

  std::string term(Id id) {
    const rdf::TermView view = schema_.data.term(id);
    if (view.kind == rdf::Term::Kind::iri) return iri(view.text);
    if (!view.language.empty()) return fmt::format("{}@{}", string_literal(view.text), view.language);
    return string_literal(view.text) + (view.datatype.empty() ? "" : fmt::format("^^<{}>", view.datatype));
  }

  std::string terms(const Ids& ids, std::string_view separator) {
    Strings texts;
    for (const Id id : ids) texts.push_back(term(id));
    return fmt::format("{}", fmt::join(texts, separator));
  }

  [[nodiscard]] bool is_blank_node(Id id) const { return schema_.data.term(id).kind == rdf::Term::Kind::blank; }

  [[nodiscard]] bool is_constant(std::size_t index) const {
    const Node& node = request_.nodes[index];
    const auto is_plain = [&](const Edge& edge) {
      return (edge.from != index && edge.to != index) || edge.kind == Edge::Kind::property ||
             edge.kind == Edge::Kind::role;
    };
    return index != request_.root && node.names.size() == 1 && node.classes.empty() && node.words.empty() &&
           request_.degree(index) == 1 && schema_.data.term(node.names[0]).kind == rdf::Term::Kind::iri &&
           std::ranges::all_of(request_.edges, is_plain);
  }

  std::string thing(std::size_t node) {
    return variables_[node].empty() ? term(request_.nodes[node].names[0]) : "?" + variables_[node];
  }

  /// Whether a node of a text is also a thing of the ontology.
  [[nodiscard]] bool is_thing(std::size_t index) const {
    const auto relates = [&](const Edge& edge) {
      return edge.kind != Edge::Kind::role && (edge.from == index || edge.to == index);
    };
    return !request_.nodes[index].names.empty() || !request_.nodes[index].classes.empty() ||
           std::ranges::any_of(request_.edges, relates);
  }

  std::string phrase(std::size_t node) {
    return is_thing(node) && !request_.nodes[node].is_predication ? fmt::format("?phrase{}", node) : thing(node);
  }

  /// The value in a form that compares.
  std::string value(std::size_t node, bool as_year) {
    for (const Sort& sort : request_.nodes[node].expected) {
      if ((sort.kinds & Sort::date) != 0)
        return fmt::format(fmt::runtime(as_year ? "xsd:integer(SUBSTR(STR({}), 1, 4))" : "SUBSTR(STR({}), 1, 10)"),
                           thing(node));
      if (sort.needs_cast) return fmt::format("xsd:double(STR({}))", thing(node));
    }
    return thing(node);
  }

  /// The node whose number the branch is about, if it leads to one through nothing but events and blanks.
  [[nodiscard]] std::size_t counted_by(const Branch& branch) const {
    const Node& node = request_.nodes[branch.node];
    if (branch.closes) return no_node;
    if (node.is_counted) return branch.node;
    const bool is_event = node.classes.size() == 1 && vocabulary_.is_event(node.classes[0][0]);
    for (const Branch& below : branches_[branch.node]) {
      if (const std::size_t found = counted_by(below);
          found != no_node && (is_event || (node.is_blank() && !node.is_said)))
        return found;
    }
    return no_node;
  }

  void write_node(std::size_t index, const Place& place) {
    const Node& node = request_.nodes[index];
    if (node.is_predication) {
      write_predication(index);
    } else {
      write_description(index, place);
    }
    // Negations come last, where what they test is bound.
    for (const bool negated : {false, true}) {
      for (const Branch& branch : branches_[index]) {
        const int negation = request_.edges[branch.edge].negation;
        if ((negation != 0 && !contains(place.negations, negation)) == negated)
          write_branch(index, branch, place, negated);
      }
    }
    if (place.finds_extreme) return;
    for (const Branch& branch : branches_[index]) {
      const std::size_t counted = is_counting_ ? no_node : counted_by(branch);
      const std::size_t measured = counted == no_node ? branch.node : counted;
      if (!branch.closes && (counted != no_node || !request_.nodes[measured].is_counted))
        write_extreme(index, measured, place);
    }
    if (index == request_.root && !node.is_counted) write_extreme(index, index, place);
  }

  void write_extreme(std::size_t scope, std::size_t measured, const Place& place) {
    const Node& node = request_.nodes[measured];
    if (node.extreme == Extreme::none) return;
    const std::string amount = node.is_counted ? fmt::format("?count{}", measured) : value(measured, false);
    open(fmt::format("{{ SELECT ({}({}) AS ?extreme{}) {{", node.extreme == Extreme::greatest ? "MAX" : "MIN", amount,
                     measured));
    write_node(scope, {place.negations, nullptr, true});
    close("} }");
    line(fmt::format("FILTER ({} = ?extreme{})", amount, measured));
  }

  /// Whether a domain or range makes the node one of the class, so that the data need not say so.
  [[nodiscard]] bool is_entailed(std::size_t index, Id a_class, const Place& place) const {
    std::vector<const Edge*> edges{place.entered_by};
    for (const Branch& branch : branches_[index]) {
      if (request_.edges[branch.edge].negation == 0 && counted_by(branch) == no_node)
        edges.push_back(&request_.edges[branch.edge]);
    }
    return std::ranges::any_of(edges, [&](const Edge* edge) {
      if (edge == nullptr || edge->kind != Edge::Kind::property || edge->is_reflexive) return false;
      const Ids& entailed = schema_.properties.at(edge->property).entailed[edge->from == index ? 0 : 1];
      return std::ranges::any_of(entailed, [&](Id known) { return schema_.is_below(known, a_class); });
    });
  }

  void write_description(std::size_t index, const Place& place) {
    const Node& node = request_.nodes[index];
    const std::string own = thing(index);
    if (!node.names.empty() && !variables_[index].empty() && !place.finds_extreme)
      write_names(index, place.is_same_as_parent);
    for (std::size_t number = 0; number < node.classes.size(); ++number) {
      const Ids& classes = node.classes[number];
      if (std::ranges::any_of(classes, [&](Id a_class) { return is_entailed(index, a_class, place); })) continue;
      const bool is_wide = std::ranges::any_of(classes, [&](Id a_class) { return schema_.has_subclasses(a_class); });
      const char* const upwards = schema_.has_equivalences()
                                      ? "a/(rdfs:subClassOf|owl:equivalentClass|^owl:equivalentClass)*"
                                      : "a/rdfs:subClassOf*";
      write_one_of(fmt::format("{} {}", own, is_wide ? upwards : "a"), classes,
                   fmt::format("?class{}_{}", index, number));
    }
    const bool is_in_text = request_.is_in_text(index);
    if (is_in_text && is_thing(index)) line(fmt::format("{} ({})? {} .", phrase(index), reference, own));
    if (!node.words.empty()) {
      write_one_of(
          fmt::format("{} ({})?/(rdfs:label|^sit:arg0/sit:predicate)", is_in_text ? phrase(index) : own, reference),
          node.words, fmt::format("?word{}", index));
      // Each entity once, and not each phrase that refers to it.
      if (!is_in_text)
        line(fmt::format("FILTER NOT EXISTS {{ {0} {1} ?other{2} FILTER (?other{2} != {0}) }}", own, reference, index));
    }
    if (node.is_true) line(fmt::format("FILTER ({} = true)", own));
    for (const Bound& bound : node.bounds) {
      if (!node.is_counted)
        line(fmt::format("FILTER ({} {} {})", value(index, !bound.is_date()), sign_of(bound.comparison),
                         bound.is_date() ? string_literal(bound.value) : bound.value));
    }
    if (!is_in_text || (node.wanted != Category::place && node.wanted != Category::time)) return;
    Strings times = vocabulary_.words.items(Use::time);
    line(
        fmt::format("FILTER {0}EXISTS {{ {1} ^sit:arg0/sit:predicate ?time{2} FILTER (LCASE(?time{2}) IN ({3}) || "
                    "REGEX(?time{2}, \"^[0-9]\")) }}",
                    node.wanted == Category::place ? "NOT " : "", phrase(index), index, string_list(times)));
  }

  void write_one_of(const std::string& start, const Ids& objects, const std::string& variable) {
    if (objects.size() > 1) line(fmt::format("VALUES {} {{ {} }}", variable, terms(objects, " ")));
    line(fmt::format("{} {} .", start, objects.size() > 1 ? variable : term(objects.front())));
  }

  void write_names(std::size_t index, bool is_bound) {
    const Ids& names = request_.nodes[index].names;
    if (std::ranges::none_of(names, [&](Id name) { return is_blank_node(name); })) {
      line(fmt::format(fmt::runtime(is_bound ? "FILTER ({} IN ({}))" : "VALUES {} {{ {} }}"), thing(index),
                       terms(names, is_bound ? ", " : " ")));
      return;
    }
    // A query cannot name a blank node, only its label.
    Ids labels;
    for (const Id name : names) {
      const std::string label = vocabulary_.name(name);
      schema_.data.match({name, 0, 0}, {}, [&](const store::Triple& triple, Id) {
        if (!is_blank_node(triple.object) && schema_.data.term(triple.object).text == label)
          add_once(labels, triple.object);
        return true;
      });
    }
    line(fmt::format("VALUES ?label{0} {{ {1} }} {2} ?labelled{0} ?label{0} .", index, terms(labels, " "),
                     thing(index)));
  }

  /// Only what a text asserts counts: not what it denies, asks, wishes, makes a condition or puts in somebody's mouth.
  void write_predication(std::size_t index) {
    const Node& node = request_.nodes[index];
    const std::string own = thing(index);
    if (node.is_numeral) return line(fmt::format("{} sit:sign/sit:upos \"NUM\" .", own));
    write_one_of(own + " sit:predicate", node.words, fmt::format("?word{}", index));
    const auto unless = [&](const std::string& pattern) {
      line(fmt::format("FILTER NOT EXISTS {{ {} {} }}", own, pattern));
    };
    const std::string under = "sit:label/^sit:qeq/";
    unless("sit:situation/sit:rank ?rank FILTER (?rank > 1)");
    unless(under + "^sit:arg1/a ?operator FILTER (?operator IN (sit:Negation, sit:Modality))");
    unless(fmt::format("{}^sit:arg1/sit:predicate ?above FILTER (LCASE(?above) IN ({}))", under,
                       string_list(cues_[situate::Cue::conditional])));
    unless(fmt::format("{}^(sit:arg2|sit:arg3)/sit:predicate ?above FILTER (LCASE(?above) NOT IN ({}))", under,
                       string_list(cues_[situate::Cue::factive])));
    unless(fmt::format("(sit:arg1|sit:arg2|sit:arg3)/^sit:arg0/sit:predicate ?denial FILTER (LCASE(?denial) IN ({}))",
                       string_list(cues_[situate::Cue::negative])));
    unless(fmt::format("sit:sign/ud:punct/sit:form ?mark FILTER (?mark IN ({}))",
                       string_list(cues_[situate::Cue::question_mark])));
    unless(R"(sit:sign/(ud:aux|ud:aux_pass|ud:cop)?/sit:feature ?mood FILTER (?mood IN ("Mood=Sub", "Mood=Imp")))");
  }

  void write_branch(std::size_t index, const Branch& branch, const Place& place, bool negated) {
    const Edge& edge = request_.edges[branch.edge];
    Place below{place.negations, &edge, false, edge.kind == Edge::Kind::identity};
    const std::size_t counted = is_counting_ ? no_node : counted_by(branch);
    // What has none at all is counted too, where its class says what there is.
    const bool is_optional = !request_.nodes[index].classes.empty() || !request_.nodes[index].names.empty();
    if (negated) {
      below.negations.push_back(edge.negation);
      open("FILTER NOT EXISTS {");
    }
    if (counted != no_node) {
      open(fmt::format("{}{{ SELECT {} (COUNT(DISTINCT {}) AS ?found{}) {{", is_optional ? "OPTIONAL " : "",
                       thing(index), thing(counted), counted));
      is_counting_ = true;
    }
    write_edge(edge, branch);
    if (!branch.closes) write_node(branch.node, below);
    if (counted != no_node) {
      is_counting_ = false;
      close(fmt::format("}} GROUP BY {} }}", thing(index)));
      line(fmt::format("BIND (COALESCE(?found{0}, 0) AS ?count{0})", counted));
      for (const Bound& bound : request_.nodes[counted].bounds)
        line(fmt::format("FILTER (?count{} {} {})", counted, sign_of(bound.comparison), bound.value));
    }
    if (negated) close();
  }

  void write_edge(const Edge& edge, const Branch& branch) {
    const std::string from = thing(edge.from);
    const std::string to = thing(edge.to);
    if (edge.kind == Edge::Kind::property) {
      line(fmt::format("{} {} {} .", from, path(edge), to));
    } else if (edge.kind == Edge::Kind::role) {
      line(fmt::format("{} sit:arg{}{} {} .", from, edge.role,
                       request_.nodes[edge.to].is_predication ? "/^sit:arg0" : "", phrase(edge.to)));
    } else if (edge.kind == Edge::Kind::comparison) {
      line(fmt::format("FILTER ({} {} {})", value(edge.from, false), sign_of(edge.comparison), value(edge.to, false)));
    } else if (edge.kind == Edge::Kind::identity && branch.closes) {
      line(fmt::format("FILTER ({} = {})", from, to));
    } else if (edge.kind == Edge::Kind::instance_of || edge.kind == Edge::Kind::subclass_of) {
      line(fmt::format("{} {} {} .", from, edge.kind == Edge::Kind::instance_of ? "a" : "rdfs:subClassOf", to));
      line(
          fmt::format("FILTER (isIRI({0}) && !STRSTARTS(STR({0}), STR(owl:)) && !STRSTARTS(STR({0}), STR(sit:)))", to));
    }
  }

  /// With the subproperties and inverses that the data uses.
  std::string path(const Edge& edge) {
    const Property& property = schema_.properties.at(edge.property);
    Strings ways;
    for (const Step way : property.ways) ways.push_back((way.inverse ? "^" : "") + term(way.property));
    if (ways.empty()) ways.push_back(term(edge.property));
    // "Where is it?" wants the nearest place, and "Is it in Germany?" any.
    const bool nests = contains(vocabulary_.containments(), edge.property) && !request_.nodes[edge.to].is_blank() &&
                       schema_.fit(property.sorts[0], property.sorts[1]) != Fit::bad;
    const char* const repeat = edge.is_reflexive ? "*" : property.is_transitive || nests ? "+" : "";
    const bool needs_brackets = *repeat != '\0' && (ways.size() > 1 || ways.front().starts_with('^'));
    return fmt::format(fmt::runtime(needs_brackets ? "({}){}" : "{}{}"), fmt::join(ways, "|"), repeat);
  }

  /// The answer from a text is the entity where there is one, and else the word.
  void write_projection() {
    const std::size_t root = request_.root;
    if (request_.nodes[root].is_predication) return line(fmt::format("{} sit:predicate ?answer .", thing(root)));
    if (!request_.nodes[root].names.empty()) return line(fmt::format("BIND ({} AS ?answer)", thing(root)));
    line(fmt::format("?noun sit:arg0 {} ; sit:predicate ?lemma ; sit:sign ?sign .", phrase(root)));
    line("FILTER NOT EXISTS { ?noun a sit:Quantifier }");
    line("OPTIONAL { ?sign ^sit:sign/sit:referent ?entity }");
    line("BIND (COALESCE(?entity, ?lemma) AS ?answer)");
  }

  const Vocabulary& vocabulary_;
  const Schema& schema_;
  const Cues& cues_;
  const Request& request_;
  std::vector<std::vector<Branch>> branches_;
  Strings variables_;
  std::vector<std::pair<std::string, std::string>> prefixes_;
  std::string body_;
  int depth_ = 1;
  bool is_counting_ = false;
};

}  // namespace

WrittenQuery write_query(const Vocabulary& vocabulary, const Cues& cues, const Request& request) {
  return QueryWriter(vocabulary, cues, request).write();
}

}  // namespace situate::dialogue

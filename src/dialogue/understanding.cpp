#include "dialogue/understanding.hpp"

#include <fmt/core.h>

#include <set>

#include "dialogue/composer.hpp"
#include "dialogue/ellipsis.hpp"
#include "dialogue/solutions.hpp"
#include "meaning/label_words.hpp"

namespace situate::dialogue {
namespace {

/// The parser is asked for more readings only while none makes good sense.
constexpr std::size_t few_readings = 10;
constexpr std::size_t many_readings = 60;
constexpr int good_sense = 4;
constexpr std::size_t most_forced = 6;
constexpr int forced_cost = 2;
/// So much of the parser's score is one unit of a draft's cost.
constexpr Cost score_per_unit = 2 * cost_unit;
constexpr int complete = 1'000;

Vocabulary vocabulary_of(const Schema& schema, const QuestionWords& words, const std::string& code,
                         const Language& language) {
  return {schema, words, code, LabelLanguage{&language.tokenizer, &language.lexicon, &language.grammar}};
}

/// Equal for readings that differ in nothing that understanding looks at.
std::string outline_of(const Reading& reading) {
  std::string outline;
  for (const WordAnalysis& word : reading.words) {
    outline +=
        fmt::format("{} {} {} {} {}", word.head, word.relation.text(), word.upos.text(), word.lemma, word.lexeme);
    for (const Symbol feature : word.features) {
      if (!feature.text().starts_with("Gender") && !feature.text().starts_with("Mood")) outline += feature.text();
    }
  }
  return outline;
}

class Search {
 public:
  Search(Speaker& speaker, const Utterance& utterance, const Context& context, const Limits& limits)
      : speaker_(speaker),
        vocabulary_(speaker.vocabulary),
        utterance_(utterance),
        context_(context),
        limits_(limits),
        topics_(topics_of(vocabulary_, context.turns)) {}

  Understanding run() && {
    const bool has_more = read(utterance_.sentence, {.readings = few_readings}, 0);
    if (!makes_sense()) read(utterance_.sentence, {.readings = few_readings, .seek_strict = true}, 0);
    for (std::size_t word = 0; word < utterance_.sentence.words.size() && !makes_sense(); ++word) {
      for (const std::string_view upos : {"VERB", "AUX"}) read_as(word, upos);
    }
    if (has_more && !makes_sense()) read(utterance_.sentence, {.readings = many_readings}, 0);
    if (!best_.empty()) return {std::move(best_), {}};
    if (failure_.progress < 0) failure_.cause = "the grammar finds no question here";
    return {{}, marker_fault_.value_or(utterance_.pieces[failure_.word].fault(failure_.cause))};
  }

 private:
  [[nodiscard]] bool makes_sense() const { return !best_.empty() && least_ < good_sense; }

  /// Returns whether there may be more readings.
  bool read(const Sentence& sentence, const ParseOptions& options, int extra_cost) {
    const std::vector<Reading> readings = speaker_.parser.parse(sentence, options);
    for (const Reading& reading : readings) {
      const int cost = extra_cost + (reading.score - readings.front().score) / score_per_unit;
      if (cost <= least_ && outlines_.insert(outline_of(reading)).second) consider(reading, cost);
    }
    return readings.size() >= options.readings;
  }

  /// Treebanks have few questions, so the weights often take their verb for a noun, in very many ways.
  void read_as(std::size_t word, std::string_view upos) {
    Sentence sentence = utterance_.sentence;
    std::vector<LexicalEntry>& entries = sentence.words[word].entries;
    const auto is_other = [&](const LexicalEntry& entry) {
      return speaker_.language.grammar.analysis_of(entry.description).upos.text() != upos;
    };
    if (std::erase_if(entries, is_other) > 0 && !entries.empty() && ++forced_ <= most_forced)
      read(sentence, {.readings = few_readings}, forced_cost);
  }

  void fail(const Failure& failure) {
    if (failure.progress > failure_.progress) failure_ = failure;
  }

  void consider(const Reading& reading, int cost) {
    const DependencyTree tree(utterance_.sentence, reading, speaker_.cues);
    Drafts resolved;
    try {
      for (Draft& draft : Composer(vocabulary_, utterance_, tree, topics_).compose()) {
        draft.cost += cost;
        if (draft.cost < least_ + Linker::text_cost) resolve(std::move(draft), resolved);
      }
    } catch (const Failure& failure) {
      fail(failure);
    }
    prune(resolved);
    // The data may choose among the senses of one reading, and never among readings: it would pick the question that
    // has an answer, and not the one that was asked.
    if (resolved.empty() || resolved.front().cost >= least_) return;
    least_ = resolved.front().cost;
    // A property of the ontology is tried before a verb of the text, though it may cost a little more.
    const auto has_text_verb = [](const Draft& draft) {
      return std::ranges::any_of(draft.request.nodes, &Node::is_predication);
    };
    const auto first = std::ranges::find_if_not(resolved, has_text_verb);
    best_.clear();
    if (first != resolved.end() && first->cost > least_ && first->cost <= least_ + Linker::text_cost)
      best_.push_back(*first);
    std::ranges::copy_if(resolved, std::back_inserter(best_), [&](const Draft& draft) { return draft.cost == least_; });
  }

  void resolve(Draft draft, Drafts& out) {
    const auto solutions = [&](const Request& request) {
      return solve(vocabulary_, speaker_.cues, request, limits_).answers;
    };
    const bool is_parallel = utterance_.marker(Use::parallel) != nullptr || utterance_.marker(Use::also) != nullptr;
    const Piece* const among = utterance_.marker(Use::among);
    const Piece* const same = utterance_.marker(Use::same);
    if (!draft.fragments.empty()) {
      const std::size_t word = draft.fragments.front().word;
      const Turn* turn = context_.turns.empty() ? nullptr : &context_.turns.back();
      // After a finished task, an ellipsis must be marked, and reaches only the question that opened it.
      if (context_.closed && (is_parallel || same != nullptr)) {
        turn = same != nullptr ? &*context_.closed
                               : &context_.opening.value();  // NOLINT(bugprone-unchecked-optional-access)
        draft.rules.emplace_back(same != nullptr ? "barrier: 'the same' takes up all of the finished task"
                                                 : "barrier: of the finished task, only its first question is left");
      }
      if (turn == nullptr) {
        return fail({word,
                     context_.closed ? "the last task is finished, so ask a whole question"
                                     : "there is no earlier question that it could be a part of",
                     complete});
      }
      const Drafts placed = place_fragments(vocabulary_, draft, {*turn, topics_, is_parallel, solutions});
      if (placed.empty()) fail({word, "it has no place in the last question", complete});
      out.insert(out.end(), placed.begin(), placed.end());
      return;
    }
    if (same != nullptr) {
      marker_fault_ = same->fault("it is understood only in a fragment");
      return;
    }
    if (among != nullptr && !restrict_to_answer(draft)) {
      marker_fault_ = among->fault("the last answer has no such things");
      return;
    }
    const Request& whole = draft.request;
    const auto is_counted = [](const Node& node) { return node.is_counted; };
    if (whole.nodes[whole.root].is_counted || std::ranges::count_if(whole.nodes, is_counted) > 1) {
      const auto is_amount = [](const Piece& piece) {
        return !piece.bounds.empty() || piece.is(Use::most) || piece.is(Use::fewest);
      };
      const auto word = std::ranges::find_if(utterance_.pieces, is_amount) - utterance_.pieces.begin();
      return fail({static_cast<std::size_t>(word) % utterance_.pieces.size(),
                   "a number is understood only of what something has or does", complete});
    }
    Request connected = whole.seen_from(whole.root);
    if (connected.edges.size() < whole.edges.size())
      return fail({0, "the parts of the question do not hang together", 0});
    draft.request = std::move(connected);
    if (!context_.turns.empty() && among == nullptr && !draft.uses_context)
      inherit_circumstances(vocabulary_, draft, {context_.turns.back(), topics_, true, solutions});
    out.push_back(std::move(draft));
  }

  /// "Which of them …?" adds to the last request, and so replaces nothing of it.
  bool restrict_to_answer(Draft& draft) const {
    if (context_.turns.empty()) return false;
    const Request& last = context_.turns.back().request;
    const Linker linker(vocabulary_);
    Node widest = last.nodes[last.root];
    if (!widest.expected.empty()) widest.classes.clear();
    if ((linker.kinds(widest) & Sort::thing) == 0) return false;
    if (linker.fit(draft[draft.request.root], widest) == Fit::bad) draft.cost += Linker::misfit_cost;
    const std::size_t start = draft.request.append(last);
    draft.uses_context = draft.is_elliptical = true;
    draft.rules.emplace_back("same sort: the last answer is kept, since the question says so");
    return Linker::merge(draft, draft.request.root, start + last.root);
  }

  Speaker& speaker_;
  const Vocabulary& vocabulary_;
  const Utterance& utterance_;
  const Context& context_;
  const Limits& limits_;
  std::vector<Topic> topics_;
  std::set<std::string> outlines_;
  Drafts best_;
  int least_ = complete;  ///< The cost of the best.
  std::size_t forced_ = 0;
  Failure failure_;
  std::optional<Fault> marker_fault_;
};

}  // namespace

Speaker::Speaker(const LanguageFiles& files, const Schema& schema)
    : code(files.language),
      language(files),
      cues(files.folder / "meaning.tsv"),
      words(files.folder / "questions.tsv"),
      vocabulary(vocabulary_of(schema, words, code, language)),
      parser(language.grammar, language.model) {}

Understanding understand(Speaker& speaker, const Utterance& utterance, const Context& context, const Limits& limits) {
  if (utterance.fault) return {{}, *utterance.fault};
  return Search(speaker, utterance, context, limits).run();
}

}  // namespace situate::dialogue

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
constexpr std::array<std::size_t, 2> reading_counts{10, 80};
constexpr int good_sense = 8;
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
    std::optional<Cost> cheapest;
    for (const std::size_t count : reading_counts) {
      const std::vector<Reading> readings = speaker_.parser.parse(utterance_.sentence, {.readings = count});
      for (const Reading& reading : readings) {
        cheapest = cheapest.value_or(reading.score);
        const int cost = std::max(0, reading.score - *cheapest) / score_per_unit;
        if ((best_.empty() || cost <= best_.front().cost) && outlines_.insert(outline_of(reading)).second)
          consider(reading, cost);
      }
      if (readings.size() < count || (!best_.empty() && best_.front().cost < good_sense)) break;
    }
    if (!best_.empty()) return {std::move(best_), {}};
    if (failure_.progress < 0) failure_.cause = "the grammar finds no question here";
    return {{}, marker_fault_.value_or(utterance_.pieces[failure_.word].fault(failure_.cause))};
  }

 private:
  void fail(const Failure& failure) {
    if (failure.progress > failure_.progress) failure_ = failure;
  }

  void consider(const Reading& reading, int cost) {
    const DependencyTree tree(utterance_.sentence, reading, speaker_.cues);
    Drafts resolved;
    try {
      for (Draft& draft : Composer(vocabulary_, utterance_, tree, topics_).compose()) {
        draft.cost += cost;
        if (best_.empty() || draft.cost < best_.front().cost) resolve(std::move(draft), resolved);
      }
    } catch (const Failure& failure) {
      fail(failure);
    }
    prune(resolved);
    // The data may choose among the senses of one reading, and never among readings: it would pick the question that
    // has an answer, and not the one that was asked.
    if (resolved.empty() || (!best_.empty() && resolved.front().cost >= best_.front().cost)) return;
    const int least = resolved.front().cost;
    std::erase_if(resolved, [&](const Draft& draft) { return draft.cost > least; });
    best_ = std::move(resolved);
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
    draft.request = whole.seen_from(whole.root);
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

#include "dialogue/dialogue.hpp"

#include <fmt/format.h>

#include <mutex>

#include "base/unicode.hpp"
#include "dialogue/solutions.hpp"
#include "dialogue/understanding.hpp"
#include "text/language_detector.hpp"

namespace situate::dialogue {
namespace {

constexpr std::size_t most_turns = 10;
constexpr std::size_t most_remembered_answers = 20;
/// Of the drafts that cost the same.
constexpr std::size_t most_tried = 8;

std::vector<LanguageFiles> with_question_words(std::vector<LanguageFiles> languages) {
  const std::string first = languages.empty() ? "data" : languages.front().folder.string();
  std::erase_if(languages,
                [](const LanguageFiles& files) { return !std::filesystem::exists(files.folder / "questions.tsv"); });
  if (languages.empty()) throw Error(first + ": there is no questions.tsv, so nothing can be asked in this language");
  return languages;
}

std::vector<std::filesystem::path> word_folders(const std::vector<LanguageFiles>& languages) {
  std::vector<std::filesystem::path> folders;
  folders.reserve(languages.size());
  for (const LanguageFiles& files : languages) folders.push_back(files.folder / "words");
  return folders;
}

Answer refusal(Fault fault, std::string language) {
  Answer answer;
  answer.text = fmt::format("not understood: '{}': {}", fault.words, fault.cause);
  answer.fault = std::move(fault);
  answer.language = std::move(language);
  return answer;
}

Answer finished(std::string language) {
  Answer answer;
  answer.kind = Answer::Kind::finished;
  answer.language = std::move(language);
  return answer;
}

struct Choice {
  Draft draft;
  Solutions solutions;
};

/// Of drafts that make equally good sense, the first that has an answer.
Choice choose(const Speaker& speaker, const Drafts& drafts, const Limits& limits) {
  const auto is_fallback = [](const Draft& draft) {
    return std::ranges::any_of(draft.request.nodes, [](const Node& node) { return !node.words.empty(); }) ||
           std::ranges::count(draft.request.edges, Edge::Kind::subclass_of, &Edge::kind) > 0;
  };
  std::optional<Choice> chosen;
  Strings tried;
  for (const Draft& draft : drafts) {
    const std::string text = describe(speaker.vocabulary, draft.request);
    const bool has_answer = chosen && chosen->solutions.total > 0;
    if (contains(tried, text) || tried.size() == most_tried || (has_answer && is_fallback(draft))) continue;
    tried.push_back(text);
    Solutions solutions = solve(speaker.vocabulary, speaker.cues, draft.request, limits);
    if (!chosen || (!has_answer && solutions.total > 0)) {
      chosen = {draft, std::move(solutions)};
    } else if (has_answer && solutions.total > 0 &&
               !std::ranges::is_permutation(solutions.answers, chosen->solutions.answers)) {
      chosen->draft.notes.push_back("it can also mean " + text);
      chosen->draft.uses_context = true;
    }
  }
  return std::move(chosen.value());  // NOLINT(bugprone-unchecked-optional-access): there is a draft.
}

Answer answer_of(const Speaker& speaker, const Choice& choice, const Limits& limits) {
  const Request& request = choice.draft.request;
  const Solutions& solutions = choice.solutions;
  Answer answer;
  answer.language = speaker.code;
  answer.items = items_of(speaker.vocabulary, request, solutions, limits);
  answer.total = solutions.total;
  answer.understood = describe(speaker.vocabulary, request);
  answer.uses_context = choice.draft.uses_context;
  answer.notes = choice.draft.notes;
  answer.rules = choice.draft.rules;
  answer.sparql = solutions.sparql;
  if (request.form == Request::Form::truth) {
    answer.kind = Answer::Kind::truth;
    if (std::ranges::any_of(request.edges, [](const Edge& edge) { return edge.negation != 0; }))
      answer.notes.push_back(fmt::format("'{}' would mean that the data lacks what the question denies",
                                         speaker.words.text(Use::say_yes)));
    answer.text = speaker.words.text(solutions.total > 0 ? Use::say_yes : Use::say_no);
  } else if (request.form == Request::Form::count) {
    answer.kind = Answer::Kind::count;
    answer.text = std::to_string(solutions.total);
    if (std::ranges::any_of(solutions.answers, [&](Id thing) { return speaker.vocabulary.schema.is_from_text(thing); }))
      answer.notes.emplace_back("this counts the entities of the text, and a plural is one of them");
  } else {
    answer.kind = Answer::Kind::list;
    if (answer.items.size() < limits.items && solutions.total == solutions.answers.size())
      answer.total = answer.items.size();
    Strings texts;
    for (const Item& item : answer.items) texts.push_back(item.text);
    if (answer.total > texts.size()) texts.emplace_back("…");
    answer.text = texts.empty() ? speaker.words.text(Use::say_none) : fmt::format("{}", fmt::join(texts, ", "));
  }
  return answer;
}

}  // namespace

struct Knowledge::Parts {
  Parts(const store::Dataset& data, std::vector<LanguageFiles> all)
      : languages(with_question_words(std::move(all))),
        detector(word_folders(languages)),
        schema(data),
        speakers(languages.size()) {}

  Speaker& speaker(std::size_t language) {
    if (!speakers[language]) speakers[language] = std::make_unique<Speaker>(languages[language], schema);
    return *speakers[language];
  }

  std::vector<LanguageFiles> languages;
  LanguageDetector detector;
  Schema schema;
  std::mutex mutex;  ///< A parser serves one thread at a time.
  std::vector<std::unique_ptr<Speaker>> speakers;
};

Knowledge::Knowledge(const store::Dataset& data, std::vector<LanguageFiles> languages)
    : parts_(std::make_shared<Parts>(data, std::move(languages))) {}

struct Dialogue::State {
  Context context;
  std::optional<std::size_t> language;

  void finish_task() {
    if (!context.turns.empty()) context.closed = context.turns.back();
    context.turns.clear();
  }

  void remember(const Choice& choice) {
    Turn turn{choice.draft.request, choice.solutions.answers, choice.solutions.total};
    turn.answers.resize(std::min(turn.answers.size(), most_remembered_answers));
    if (!choice.draft.is_elliptical || context.closed) context.opening = turn;
    context.closed.reset();
    if (context.turns.size() == most_turns) context.turns.erase(context.turns.begin());
    context.turns.push_back(std::move(turn));
  }
};

Dialogue::Dialogue(Knowledge knowledge) : knowledge_(std::move(knowledge)), state_(std::make_shared<const State>()) {}

Answer Dialogue::ask(std::string_view question, const Limits& limits) {
  Knowledge::Parts& parts = *knowledge_.parts_;
  if (const std::size_t valid = std::min(valid_utf8_length(question), most_question_bytes); valid < question.size()) {
    const std::string_view before = question.substr(0, valid_utf8_length(question.substr(0, valid)));
    const std::size_t end = count_code_points(before);
    const std::string words(last_code_points(before, 20));
    const std::string cause = valid < most_question_bytes
                                  ? "what follows is not UTF-8"
                                  : fmt::format("a question ends after {} bytes", most_question_bytes);
    return refusal({words, end - count_code_points(words), end, cause}, {});
  }
  // A fragment has too few words to tell its language by, so the last one is tried first, and any other after it.
  const std::size_t likely = parts.detector.detect(question).value_or(state_->language.value_or(0));
  std::vector<std::size_t> order{split_at(question, " ").size() < 3 ? state_->language.value_or(likely) : likely};
  for (std::size_t language = 0; language < parts.languages.size(); ++language) add_once(order, language);

  if (question.find_first_not_of(" \t\r\n") == std::string_view::npos) {
    state_ = std::make_shared<const State>();
    return finished(parts.languages[order.front()].language);
  }
  const std::scoped_lock lock(parts.mutex);
  Answer refused;
  int best_merit = 0;
  for (const std::size_t language : order) {
    Speaker& speaker = parts.speaker(language);
    const Utterance utterance = read_utterance(question, speaker.language, speaker.vocabulary);
    State next = *state_;
    next.language = language;
    if (utterance.marker(Use::finish) != nullptr) next.finish_task();

    if (utterance.marker(Use::finish) != nullptr && utterance.pieces.empty()) {
      state_ = std::make_shared<const State>(std::move(next));
      return finished(speaker.code);
    }
    if (utterance.pieces.empty())
      return refusal({std::string(question), 0, count_code_points(question), "it asks nothing"}, speaker.code);
    const Understanding understanding = understand(speaker, utterance, next.context, limits);
    if (understanding.drafts.empty()) {
      // A language that knows all the words has the better reason, and after it the one that the words look like.
      const int merit = (utterance.fault ? 0 : 2) + (language == likely ? 1 : 0) + 1;
      if (merit > best_merit) refused = refusal(understanding.fault, speaker.code);
      best_merit = std::max(best_merit, merit);
      if (!utterance.fault && language == likely) break;
      continue;
    }
    const Choice choice = choose(speaker, understanding.drafts, limits);
    Answer answer = answer_of(speaker, choice, limits);
    answer.theme = utterance.marker(Use::among) != nullptr
                       ? Theme::answer_refinement
                       : theme_of(speaker.vocabulary, choice.draft.request, next.context.turns);
    next.remember(choice);
    state_ = std::make_shared<const State>(std::move(next));
    return answer;
  }
  return refused;
}

}  // namespace situate::dialogue

#include "pipeline/program_module.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <condition_variable>
#include <mutex>
#include <sstream>

#include "base/unicode.hpp"
#include "document/conllu_reader.hpp"
#include "document/conllu_writer.hpp"
#include "pipeline/language.hpp"
#include "pipeline/process.hpp"

namespace situate {
namespace {

using Answers = std::vector<TreebankSentence>;

struct ProgramSettings {
  std::vector<std::string> command;
  std::filesystem::path folder;
  double timeout = 120;
  bool persistent = false;
  std::size_t copies = 1;
};

/// The stretch as CoNLL-U, with the tags and heads that it has so far.
std::string as_question(const Stretch& stretch) {
  std::ostringstream out;
  ConlluWriter writer(out);
  Document named;
  named.name =
      stretch.document->name + (stretch.document->chunk == 0 ? "" : fmt::format("-c{}", stretch.document->chunk));
  writer.begin(named);
  std::size_t before = stretch.first_sentence;
  for (Sentence sentence : stretch.sentences) {
    writer.pass_over(before++);
    if (sentence.readings.empty() && sentence.given) {
      out << sentence.given->lines << '\n';
      continue;
    }
    // Terms, names and chains are written from their own layers, and would stand twice in an answer that is kept.
    sentence.readings.resize(std::min<std::size_t>(sentence.readings.size(), 1));
    for (Reading& reading : sentence.readings) reading.meaning = {};
    sentence.matches = nullptr;
    sentence.references = nullptr;
    writer.write(sentence);
  }
  writer.finish();
  return std::move(out).str();
}

/// Counts the sentences of a text that grows.
class SentenceCounter {
 public:
  std::size_t count(std::string_view text) {
    for (std::size_t end = 0; (end = text.find('\n', read_)) != std::string_view::npos; read_ = end + 1) {
      const std::string_view line = text.substr(read_, end - read_);
      const bool is_empty = line.find_first_not_of(" \t\r") == std::string_view::npos;
      sentences_ += is_empty && has_words_ ? 1 : 0;
      has_words_ = !is_empty && (has_words_ || !line.starts_with('#'));
    }
    return sentences_;
  }

 private:
  std::size_t read_ = 0;
  std::size_t sentences_ = 0;
  bool has_words_ = false;
};

class ProgramModule final : public Module {
 public:
  explicit ProgramModule(ProgramSettings settings) : settings_(std::move(settings)) {}

  ~ProgramModule() override {
    const auto deadline = Process::Clock::now() + std::chrono::seconds(2);
    for (const std::unique_ptr<Process>& process : idle_) process->wait(deadline);
  }

  [[nodiscard]] ModuleStep start(AnalyserWorker& /*worker*/) const override {
    return [this](Stretch& stretch) {
      Answers answers = settings_.persistent ? ask_running(stretch) : ask(*launch(), stretch);
      bool changed = false;
      for (std::size_t index = 0; index < answers.size(); ++index) {
        std::shared_ptr<const TreebankSentence>& given = stretch.sentences[index].given;
        changed = changed || !given || given->lines != answers[index].lines;
        given = std::make_shared<const TreebankSentence>(std::move(answers[index]));
      }
      return changed;
    };
  }

 private:
  [[nodiscard]] std::unique_ptr<Process> launch() const {
    return std::make_unique<Process>(settings_.command, Process::Options{.folder = settings_.folder});
  }

  [[nodiscard]] Error failure(std::string_view cause) const {
    return Error(fmt::format("{} {}", settings_.command.front(), cause));
  }

  /// Borrows a copy that runs, or starts one. A copy that fails is not used again.
  Answers ask_running(const Stretch& stretch) const {
    std::unique_lock lock(mutex_);
    const std::size_t failures = failures_;
    freed_.wait(lock, [&] { return busy_ < settings_.copies; });
    // Otherwise each waiting thread would sit out a time-out of its own.
    if (failures_ != failures) throw Error(last_failure_);
    ++busy_;
    std::unique_ptr<Process> process;
    if (!idle_.empty()) {
      process = std::move(idle_.back());
      idle_.pop_back();
    }
    lock.unlock();
    try {
      if (!process) process = launch();
      Answers answers = ask(*process, stretch);
      lock.lock();
      idle_.push_back(std::move(process));
      --busy_;
      freed_.notify_all();
      return answers;
    } catch (const std::exception& error) {
      if (!lock) lock.lock();
      last_failure_ = error.what();
      ++failures_;
      --busy_;
      freed_.notify_all();
      throw;
    }
  }

  Answers ask(Process& process, const Stretch& stretch) const {
    const bool stays = settings_.persistent;
    const std::string question = as_question(stretch) + (stays ? "\n" : "");
    const std::size_t most_bytes = (std::size_t{1} << 20U) + 100 * question.size();
    const auto deadline = Process::Clock::now() + std::chrono::round<Process::Clock::duration>(
                                                      std::chrono::duration<double>(settings_.timeout));
    SentenceCounter counter;
    Process::Reply reply = process.exchange(question, !stays, deadline, [&](std::string_view text) {
      return text.size() > most_bytes || (stays && counter.count(text) >= stretch.sentences.size());
    });
    if (reply.text.size() > most_bytes) throw failure(fmt::format("wrote more than the limit of {} bytes", most_bytes));
    if (reply.end != Process::Reply::End::enough) {
      const std::optional<int> status =
          reply.end == Process::Reply::End::closed ? process.wait(deadline) : std::nullopt;
      if (!status) {
        throw failure(fmt::format("did not answer within the time-out of {} s, and was stopped{}", settings_.timeout,
                                  stays ? "; does it flush its output after each batch?" : ""));
      }
      if (*status != 0) throw failure(describe_end(*status));
      if (stays) throw failure("has ended, but with persistent = yes it must answer batch after batch");
    }
    return checked(std::move(reply.text), stretch);
  }

  [[nodiscard]] Answers checked(std::string text, const Stretch& stretch) const {
    if (valid_utf8_length(text) < text.size()) throw failure("wrote something that is not UTF-8");
    Answers answers = read_conllu(std::make_shared<const Source>(Source{"its output", std::move(text)}));
    if (answers.size() != stretch.sentences.size()) {
      throw failure(fmt::format("must keep the sentences, but was given {} and wrote {}", stretch.sentences.size(),
                                answers.size()));
    }
    for (std::size_t index = 0; index < answers.size(); ++index) {
      const std::size_t words = stretch.sentences[index].words.size();
      if (answers[index].words.size() == words) continue;
      throw failure(fmt::format("must keep the words, but sentence {} had {} and came back with {}",
                                stretch.first_sentence + index + 1, words, answers[index].words.size()));
    }
    return answers;
  }

  ProgramSettings settings_;
  mutable std::mutex mutex_;
  mutable std::condition_variable freed_;
  mutable std::vector<std::unique_ptr<Process>> idle_;
  mutable std::size_t busy_ = 0;
  mutable std::size_t failures_ = 0;
  mutable std::string last_failure_;
};

ModuleLoader configure_program(ModuleSettings& given) {
  ProgramSettings settings{given.texts("command"), given.folders().own};
  settings.timeout = given.seconds("timeout").value_or(settings.timeout);
  settings.persistent = given.flag("persistent").value_or(settings.persistent);
  settings.copies = given.count("copies", 1024).value_or(settings.copies);
  given.files("files");
  given.refuse_unknown_keys("program");
  if (settings.command.empty()) throw given.error("command", R"('program' needs command = ["NAME", "ARGUMENT", ...])");
  const std::string& name = settings.command.front();
  if (!can_start(name, settings.folder)) {
    const std::string_view hint =
        name.find(' ') != std::string::npos
            ? R"(no shell reads the command, so write it as ["NAME", "ARGUMENT", ...])"
            : "it must be executable, and on the PATH or named from the pipeline's folder as ./NAME";
    throw given.error("command", fmt::format("cannot start '{}'; {}", name, hint));
  }
  for (const std::string& word : settings.command) {
    std::error_code absent;
    if (std::filesystem::is_regular_file(settings.folder / word, absent)) given.depend_on(settings.folder / word);
  }
  return [settings](const ModuleContext& context) {
    constexpr std::string_view placeholder = "{language}";
    const std::string code = context.files != nullptr ? context.files->language : "und";
    ProgramSettings own = settings;
    for (std::string& word : own.command) {
      if (const std::size_t at = word.find(placeholder); at != std::string::npos)
        word.replace(at, placeholder.size(), code);
    }
    return std::make_unique<ProgramModule>(std::move(own));
  };
}

}  // namespace

void add_program_module(Registry& registry) {
  registry.add({.name = "program",
                .needs = {layer::tokens},
                .gives = {layer::analysis},
                .configure = configure_program,
                .needs_grammar = false,
                .stretch_words = 3000});
}

}  // namespace situate

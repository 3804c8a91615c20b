#include "pipeline/annotate.hpp"

#include <algorithm>

#include "document/matches.hpp"
#include "document/references.hpp"
#include "pipeline/conveyor.hpp"
#include "pipeline/jobs.hpp"

namespace situate {
namespace {

/// For each thread: enough for the others to go on while one has a slow sentence.
constexpr std::size_t words_under_way = 3000;

void run_stage(Annotator::Worker& worker, const Pipeline& pipeline, std::size_t stage, Job& job) {
  if (!job.stretch || *job.failed_at <= job.number) return;
  job.stretch->memory = pipeline.stages[stage].in_order ? &(*job.memories)[stage] : nullptr;
  try {
    worker.run(*job.loaded, stage, *job.stretch);
  } catch (const Error& error) {
    job.faults.emplace_back(Destination::Fault::module, error);
    std::size_t earliest = *job.failed_at;
    while (job.number < earliest && !job.failed_at->compare_exchange_weak(earliest, job.number)) {
    }
  }
}

class JobSink {
 public:
  explicit JobSink(Destination& destination) : destination_(destination) {}

  void deliver(const Job& job) {
    // All earlier jobs are through, so none of them can still fail.
    const std::size_t failed_at = *job.failed_at;
    if (job.number <= failed_at) {
      for (const std::string& note : job.notes) destination_.note(note);
      for (const auto& [kind, error] : job.faults) destination_.fault(job.assignment, kind, error);
    }
    if (job.number < failed_at && job.chunk) write(job);
    if (job.closes) destination_.close(job.assignment);
  }

 private:
  void write(const Job& job) {
    Summary summary;
    if (job.begins_chunk) {
      writer_ = &destination_.writer(job.assignment);
      writer_->begin(*job.chunk, job.loaded->language);
      if (job.before) writer_->pass_over(*job.before);
      if (job.chunk->chunk == 0 && !job.before) ++summary.documents;
    }
    if (job.stretch) {
      for (const Sentence& sentence : job.stretch->sentences) {
        writer_->write(sentence);
        summary.count(sentence);
      }
    }
    destination_.advance(job.assignment, summary, job.file_bytes);
  }

  Destination& destination_;
  AnnotationWriter* writer_ = nullptr;
};

}  // namespace

void Summary::count(const Sentence& sentence) {
  ++sentences;
  words += sentence.words.size();
  if (sentence.matches) {
    names += std::ranges::count_if(sentence.matches->all, [](const Match& match) { return !match.label.empty(); });
  }
  if (sentence.references) facts += sentence.references->facts.size();
  if (sentence.readings.empty()) return;
  const Reading& first = sentence.readings.front();
  parsed += first.given || first.shallow ? 0 : 1;
  strict += first.strict ? 1 : 0;
  mentions += first.meaning.mentions.size();
  facts += first.meaning.facts.size();
}

Summary& Summary::operator+=(const Summary& other) {
  for (const auto count : {&Summary::documents, &Summary::sentences, &Summary::words, &Summary::parsed,
                           &Summary::strict, &Summary::mentions, &Summary::facts, &Summary::names}) {
    this->*count += other.*count;
  }
  return *this;
}

CpuTimes annotate(const Annotator& annotator, std::span<const Assignment> assignments, const AnnotateOptions& options,
                  Destination& destination) {
  const Pipeline& pipeline = annotator.pipeline();
  std::vector<Annotator::Worker> workers;
  workers.reserve(options.threads);
  while (workers.size() < options.threads) workers.emplace_back(annotator);
  CpuTimes times;
  std::chrono::nanoseconds writing{};
  JobSource source(annotator, assignments, options, times);
  JobSink sink(destination);

  Conveyor<Job>::Plan plan;
  plan.threads = options.threads;
  // One thread does best to finish each job before it reads on.
  if (options.threads > 1) {
    plan.most_jobs = options.threads * std::clamp<std::size_t>(words_under_way / pipeline.stretch_words, 2, 64);
  }
  for (const Pipeline::Stage& stage : pipeline.stages) plan.in_order.push_back(stage.in_order);
  plan.source = [&] { return source.next(); };
  plan.follows = [](const Job& job) { return job.stretch && !job.stretch->opens_section; };
  plan.work = [&](std::size_t thread, std::size_t stage, Job& job) {
    run_stage(workers[thread], pipeline, stage, job);
  };
  plan.sink = [&](const Job& job) {
    const CpuTimer timer(writing);
    sink.deliver(job);
  };
  Conveyor<Job>::run(plan);

  times["(writing)"] = writing;
  for (const Annotator::Worker& worker : workers) worker.add_times_to(times);
  return times;
}

}  // namespace situate

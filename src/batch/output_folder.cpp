#include "batch/output_folder.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <fstream>

#include "base/hash.hpp"
#include "base/unicode.hpp"

namespace situate::batch {
namespace {

namespace fs = std::filesystem;

void check_written(const fs::path& path, const std::error_code& error) {
  if (error) throw Error(fmt::format("{}: cannot write: {}", path.string(), error.message()));
}

void make_folder(const fs::path& path) {
  std::error_code error;
  fs::create_directories(path, error);
  check_written(path, error);
}

/// The document's name as a path that is not hidden, and leaves room for a suffix within a file system's 255 bytes.
fs::path output_stem(const Input& input) {
  constexpr std::size_t longest = 200;
  if (input.path == "-") return "standard-input";
  fs::path stem;
  for (const fs::path& step : fs::path(input.name)) {
    std::string name = step.native().starts_with('.') ? "%2E" + step.native().substr(1) : step.native();
    if (name.size() > longest) {
      name = fmt::format("{}-{:016x}", name.substr(0, valid_utf8_length(name.substr(0, longest))), hash_text(name));
    }
    stem /= name;
  }
  return stem;
}

fs::path parts_folder(const Input& input) { return output_stem(input).concat(".parts"); }

std::string fingerprint_of(const Portion& portion, const std::string& whole) {
  return portion.is_whole() || whole.empty() ? whole : fmt::format("{} {}-{}", whole, portion.from, portion.to);
}

}  // namespace

OutputFolder::OutputFolder(fs::path folder, std::string suffix, Shard shard)
    : folder_(std::move(folder)), suffix_(std::move(suffix)), shard_(shard) {}

OutputFolder::~OutputFolder() {
  std::error_code ignored;
  drafts_lock_.reset();  // NFS cannot remove a folder with an open file.
  if (!drafts_.empty()) fs::remove_all(drafts_, ignored);
}

fs::path OutputFolder::state_folder(const std::string& name) const {
  make_folder(folder_);
  make_folder(folder_ / ".situate" / name);
  return folder_ / ".situate" / name;
}

fs::path OutputFolder::whole_name(const Input& input) const { return output_stem(input).concat(suffix_); }

fs::path OutputFolder::part_name(const Input& input, std::size_t shard) const {
  const std::string count = std::to_string(shard_.count);
  return parts_folder(input) / fmt::format("{:0{}}-of-{}{}", shard, count.size(), count, suffix_);
}

std::vector<fs::path> OutputFolder::present_parts(const Input& input) const {
  std::vector<fs::path> parts;
  std::error_code absent;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder_ / parts_folder(input), absent)) {
    const std::string name = entry.path().filename();
    const bool is_part = name.ends_with(suffix_) && name.find("-of-") < name.find('.');
    if (is_part) parts.push_back(parts_folder(input) / name);
  }
  std::ranges::sort(parts);
  return parts;
}

std::vector<fs::path> OutputFolder::files_of(const Input& input) const {
  std::error_code absent;
  if (fs::exists(file_for(input), absent)) return {file_for(input)};
  std::vector<fs::path> parts = present_parts(input);
  for (fs::path& part : parts) part = folder_ / part;
  return parts;
}

fs::path OutputFolder::record_path(const fs::path& name) const {
  return (folder_ / ".situate/records" / name).concat(".record");
}

std::optional<Record> OutputFolder::matching(const fs::path& name, const std::string& fingerprint) const {
  std::optional<Record> record = fingerprint.empty() ? std::nullopt : Record::read(record_path(name));
  std::error_code absent;
  const bool matches =
      record && record->fingerprint == fingerprint && record->bytes == fs::file_size(folder_ / name, absent);
  return matches ? record : std::nullopt;
}

std::optional<Record> OutputFolder::find_done(const Portion& portion, const std::string& fingerprint) const {
  if (std::optional<Record> whole = matching(whole_name(portion.input), fingerprint)) {
    // Of the shards that share it, one counts it.
    return portion.is_whole() || shard_.number == portion.first_shard ? whole : Record();
  }
  if (portion.is_whole()) return std::nullopt;
  return matching(part_name(portion.input, shard_.number), fingerprint_of(portion, fingerprint));
}

void OutputFolder::make_drafts_folder() {
  // Some cluster file systems keep a lock to one machine, so the folders of other shards are left alone.
  const fs::path parent = state_folder(fmt::format("drafts/{}-of-{}", shard_.number, shard_.count));
  std::error_code error;
  for (const fs::directory_entry& other : fs::directory_iterator(parent, error)) {
    if (FileLock(other.path() / "lock", FileLock::Make::no).is_held()) fs::remove_all(other.path(), error);
  }
  std::string name = parent / "XXXXXX";
  if (mkdtemp(name.data()) == nullptr) check_written(parent, {errno, std::generic_category()});
  drafts_ = name;
  // It gets its name only once it is held, or a run that starts now could take this one for dead.
  drafts_lock_.emplace(drafts_ / "new", FileLock::Make::yes);
  fs::rename(drafts_ / "new", drafts_ / "lock", error);
}

fs::path OutputFolder::draft() {
  if (drafts_.empty()) make_drafts_folder();
  return drafts_ / "output";
}

void OutputFolder::discard(const fs::path& name) const {
  for (const fs::path& file : {record_path(name), folder_ / name}) {
    std::error_code error;
    fs::remove(file, error);
    check_written(file, error);
  }
}

void OutputFolder::publish(const Portion& portion, Record record) {
  const Input& input = portion.input;
  const fs::path name = portion.is_whole() ? whole_name(input) : part_name(input, shard_.number);
  const fs::path file = folder_ / name;
  const fs::path record_file = record_path(name);
  make_folder(file.parent_path());
  make_folder(record_file.parent_path());
  record.bytes = fs::file_size(draft());
  record.fingerprint = fingerprint_of(portion, record.fingerprint);

  // The record goes first and comes back last, so that a kill at any point leaves work to do again and nothing worse.
  std::error_code error;
  fs::remove(record_file, error);
  check_written(record_file, error);
  fs::rename(draft(), file, error);
  check_written(file, error);
  for (const fs::path& part : present_parts(input)) {
    const std::size_t shard = std::strtoul(part.filename().c_str(), nullptr, 10);
    const bool belongs = !portion.is_whole() && shard >= portion.first_shard && shard <= portion.last_shard &&
                         part == part_name(input, shard);
    if (!belongs) discard(part);
  }
  if (portion.is_whole()) {
    rmdir((folder_ / parts_folder(input)).c_str());
  } else {
    discard(whole_name(input));
  }
  if (!(std::ofstream(record_file, std::ios::binary) << record.text() << std::flush)) {
    check_written(record_file, {errno, std::generic_category()});
  }
}

}  // namespace situate::batch

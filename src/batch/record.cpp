#include "batch/record.hpp"

#include <fmt/core.h>

#include <array>
#include <charconv>
#include <fstream>
#include <utility>

namespace situate::batch {
namespace {

constexpr std::string_view record_heading = "situate-record\t1\n";
constexpr std::string_view record_ending = "end\n";

/// In their stored order.
auto counts_of(Record& record) {
  Summary& summary = record.summary;
  return std::to_array<std::pair<std::string_view, std::size_t*>>({{"documents", &summary.documents},
                                                                   {"sentences", &summary.sentences},
                                                                   {"words", &summary.words},
                                                                   {"parsed", &summary.parsed},
                                                                   {"strict", &summary.strict},
                                                                   {"terms", &summary.mentions},
                                                                   {"facts", &summary.facts},
                                                                   {"names", &summary.names},
                                                                   {"skipped", &record.skipped},
                                                                   {"skipped-records", &record.skipped_records},
                                                                   {"failed", &record.failed},
                                                                   {"up-to-date", &record.up_to_date},
                                                                   {"bytes", &record.bytes}});
}

/// Takes the first line off the text, and gives its value if it has this name.
std::optional<std::string_view> take_value(std::string_view& text, std::string_view name) {
  const std::size_t end = text.find('\n');
  if (end == std::string_view::npos || !text.starts_with(std::string(name) + '\t')) return std::nullopt;
  return std::exchange(text, text.substr(end + 1)).substr(name.size() + 1, end - name.size() - 1);
}

}  // namespace

Record& Record::operator+=(const Record& other) {
  summary += other.summary;
  for (const auto count :
       {&Record::skipped, &Record::skipped_records, &Record::failed, &Record::up_to_date, &Record::bytes}) {
    this->*count += other.*count;
  }
  return *this;
}

std::string Record::text() const {
  std::string lines(record_heading);
  Record copy = *this;
  for (const auto& [name, count] : counts_of(copy)) lines += fmt::format("{}\t{}\n", name, *count);
  return fmt::format("{}fingerprint\t{}\n{}", lines, fingerprint, record_ending);
}

std::optional<Record> Record::from_text(std::string_view text) {
  if (!text.starts_with(record_heading)) return std::nullopt;
  text.remove_prefix(record_heading.size());
  Record record;
  for (const auto& [name, count] : counts_of(record)) {
    const std::string_view value = take_value(text, name).value_or("");
    const auto [stop, fault] = std::from_chars(value.data(), value.data() + value.size(), *count);
    if (fault != std::errc() || stop != value.data() + value.size()) return std::nullopt;
  }
  const std::optional<std::string_view> fingerprint = take_value(text, "fingerprint");
  if (!fingerprint || text != record_ending) return std::nullopt;
  record.fingerprint = *fingerprint;
  return record;
}

std::optional<Record> Record::read(const std::filesystem::path& file) {
  std::array<char, 1024> bytes{};
  std::ifstream in(file, std::ios::binary);
  in.read(bytes.data(), bytes.size());
  return from_text({bytes.data(), static_cast<std::size_t>(in.gcount())});
}

}  // namespace situate::batch

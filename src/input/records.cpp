#include "input/records.hpp"

#include <fmt/core.h>

#include <charconv>
#include <utility>

#include "base/hash.hpp"
#include "base/unicode.hpp"

namespace situate::input {
namespace {

/// A part "." or ".." of a path would vanish when its IRI is resolved.
std::string as_path(std::string_view id) {
  std::string path;
  for (std::size_t begin = 0, end = 0; end != std::string_view::npos; begin = end + 1) {
    end = id.find('/', begin);
    const std::string_view part = id.substr(begin, end - begin);
    path.append(begin == 0 ? "" : "/").append(part == "." || part == ".." ? "~" : "").append(part);
  }
  return path;
}

}  // namespace

bool is_field(std::string_view field, std::string_view name) {
  const auto plain = [](std::string_view text) {
    const std::string spelling = to_lower(normalize_spelling(text));
    std::string kept;
    for (std::size_t at = 0; at < spelling.size();) {
      if (const char32_t code_point = next_code_point(spelling, at); !is_space(code_point)) {
        append_code_point(kept, code_point);
      }
    }
    return kept;
  };
  return field == name || plain(field) == plain(name);
}

std::string list_of_fields(const std::vector<std::string>& names) {
  constexpr std::size_t most = 20;
  std::string list;
  for (std::size_t index = 0; index < std::min(names.size(), most); ++index) {
    list += fmt::format("{}'{}'", index == 0 ? "" : ", ", normalize_spelling(first_code_points(names[index], 30)));
  }
  return names.empty() ? "none" : list + (names.size() > most ? " and more" : "");
}

std::string Records::text_field() const {
  return source_.options.text_field.empty() ? "text" : source_.options.text_field;
}

std::string Records::id_field() const { return source_.options.id_field.empty() ? "id" : source_.options.id_field; }

void Records::add(std::size_t line, std::vector<Provenance::Field> fields) {
  // The very name counts for more than one that differs in its case.
  const auto spelling_of = [&](const std::string& name) {
    auto found = std::ranges::find(fields, name, &Provenance::Field::name);
    if (found == fields.end())
      found = std::ranges::find_if(fields, [&](auto& one) { return is_field(one.name, name); });
    return found == fields.end() ? std::nullopt : std::optional(found->name);
  };
  const std::optional<std::string> text_name = spelling_of(text_field());
  const std::optional<std::string> id_name = spelling_of(id_field());
  if (!text_name || (!id_name && !source_.options.id_field.empty())) {
    std::vector<std::string> names;
    for (const Provenance::Field& field : fields) {
      if (names.empty() || names.back() != field.name) names.push_back(field.name);
    }
    return skip(line,
                fmt::format("the record has no '{}'; name one of its fields with --{}-field: {}",
                            text_name ? id_field() : text_field(), text_name ? "id" : "text", list_of_fields(names)));
  }
  Provenance provenance;
  std::string text;
  for (Provenance::Field& field : fields) {
    if (field.name == text_name) {
      text.append(text.empty() ? "" : "\n\n").append(field.value);
    } else if (field.name == id_name && provenance.id.empty()) {
      provenance.id = trimmed(field.value);
    } else if (!field.value.empty()) {
      provenance.metadata.push_back(std::move(field));
    }
  }
  std::string name = name_for(provenance.id, line);
  source_.documents.begin(std::move(name), std::move(provenance));
  source_.documents.append(text);
  source_.documents.end();
}

void Records::skip(std::size_t line, std::string_view cause) {
  constexpr std::size_t patience = 10;
  if (!source_.listener.skip) throw source_.error(line, cause);
  ++count_;
  if (++skipped_ == patience && count_ == patience) {
    throw source_.error(line,
                        fmt::format("{}\nThe first {} records are bad, so the rest is not read.", cause, patience));
  }
  source_.listener.skip(source_.error(line, cause));
}

std::string Records::name_for(std::string_view id, std::size_t line) {
  ++count_;
  std::string path = id.empty() ? std::to_string(count_) : as_path(id);
  // Numbers are all different, so a file without ids needs no memory.
  if (id.empty() && ids_.empty()) {
    last_numbered_ = count_;
    return source_.name + '/' + path;
  }
  std::size_t number = 0;
  std::from_chars(path.data(), path.data() + path.size(), number);
  bool is_taken = number > 0 && number <= last_numbered_ && path == std::to_string(number);
  while (std::exchange(is_taken, false) || !ids_.insert(hash_text(path)).second) {
    path += fmt::format("~{}", count_);
    if (id.empty() || std::exchange(has_repeats_, true)) continue;
    source_.listener.note(
        source_.error(line, "this id was used before; the names of such records get ~ and their number").what());
  }
  return source_.name + '/' + path;
}

}  // namespace situate::input

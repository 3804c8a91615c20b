#include "app/input_options.hpp"

#include "base/encoding.hpp"

namespace situate {

void declare_input(Options& command, input::ReadOptions& options) {
  std::vector<std::pair<std::string, input::Format>> formats;
  formats.reserve(input::format_names.size());
  for (const input::FormatName& known : input::format_names) formats.emplace_back(known.name, known.format);
  Option& from = command.choice("--from", options.format, formats, "");
  from.help = from.value_name +
              " (default: by extension and content). lines has one sentence a line; tokens is also split at spaces";
  from.value_name = "FORMAT";
  command.value("--encoding", "NAME", options.encoding, "Of the input, such as latin1 (default: detected)").set =
      [&options](const std::string& name) {
        if (!is_known_encoding(name))
          throw UsageError("--encoding: '" + name + "' is unknown; try utf-8, utf-16, latin1, cp850 or macintosh");
        options.encoding = name;
      };
  command.value("--text-field", "NAME", options.text_field, "The column or JSON member with the text (default: text)");
  command.value("--id-field", "NAME", options.id_field, "The one that names each document (default: id)");
}

std::vector<std::string> input_arguments(const input::ReadOptions& options) {
  std::vector<std::string> arguments;
  if (options.format) {
    const auto known = std::ranges::find(input::format_names, *options.format, &input::FormatName::format);
    arguments.push_back("--from=" + std::string(known->name));
  }
  if (!options.encoding.empty()) arguments.push_back("--encoding=" + options.encoding);
  if (!options.text_field.empty()) arguments.push_back("--text-field=" + options.text_field);
  if (!options.id_field.empty()) arguments.push_back("--id-field=" + options.id_field);
  return arguments;
}

}  // namespace situate

#include "patterns/operators.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace situate::patterns {
namespace {

using Value = Formula::Value;
using Numbers = std::vector<std::optional<double>>;

Value text_value(std::string text, std::string_view datatype = {}) {
  return {Value::State::present, std::move(text), datatype.empty() ? Symbol() : Symbol(datatype)};
}

Value failure() { return {Value::State::failed}; }

Value decimal_value(std::optional<double> number) {
  return number && std::isfinite(*number) ? text_value(decimal_text(*number), "decimal") : failure();
}

bool is_absent_or_within(std::optional<double> number, double least, double most) {
  return !number || (*number >= least && *number <= most && *number == std::floor(*number));
}

int days_in(int month, std::optional<double> year) {
  if (month != 2) return month == 4 || month == 6 || month == 9 || month == 11 ? 30 : 31;
  const int number = static_cast<int>(year.value_or(0));
  return number % 4 == 0 && (number % 100 != 0 || number % 400 == 0) ? 29 : 28;
}

/// Of the type of XML Schema that has just the parts which are present.
Value date_value(const Numbers& parts) {
  std::optional<double> year = parts[0];
  const std::optional<double> month = parts[1];
  const std::optional<double> day = parts[2];
  if (!is_absent_or_within(year, 0, 9999) || !is_absent_or_within(month, 1, 12)) return failure();
  // As in POSIX, two digits in a full date mean 1969 to 2068.
  if (year && day && *year < 100) *year += *year < 69 ? 2000 : 1900;
  if (day && (!month || !is_absent_or_within(day, 1, days_in(static_cast<int>(*month), year)))) return failure();
  if (year == 0.0) return failure();
  if (year && day) return text_value(fmt::format("{:04.0f}-{:02.0f}-{:02.0f}", *year, *month, *day), "date");
  if (year && month) return text_value(fmt::format("{:04.0f}-{:02.0f}", *year, *month), "gYearMonth");
  if (day) return text_value(fmt::format("--{:02.0f}-{:02.0f}", *month, *day), "gMonthDay");
  if (month) return text_value(fmt::format("--{:02.0f}", *month), "gMonth");
  return year ? text_value(fmt::format("{:04.0f}", *year), "gYear") : Value();
}

/// The fourth part is 0 or 12 for an hour on a clock of twelve.
Value time_value(const Numbers& parts) {
  if (!parts[0]) return {};
  if (!is_absent_or_within(parts[0], 0, parts[3] ? 12 : 24) || !is_absent_or_within(parts[1], 0, 59) ||
      !is_absent_or_within(parts[2], 0, 59) || (parts[3] && parts[3] != 0.0 && parts[3] != 12.0)) {
    return failure();
  }
  const double hour = parts[3] ? std::fmod(*parts[0], 12) + *parts[3] : std::fmod(*parts[0], 24);
  return text_value(fmt::format("{:02.0f}:{:02.0f}:{:02.0f}", hour, parts[1].value_or(0), parts[2].value_or(0)),
                    "time");
}

/// Counting from 1.
Value run_of_digits(std::string_view text, double number) {
  constexpr std::string_view digits = "0123456789";
  for (std::size_t start = text.find_first_of(digits); start != std::string_view::npos;) {
    const std::size_t end = std::min(text.find_first_not_of(digits, start), text.size());
    if (--number == 0) return text_value(std::string(text.substr(start, end - start)));
    start = text.find_first_of(digits, end);
  }
  return {};
}

/// Of the first name within the words that is listed with such a field. Among those that start together, the longest.
Value listed_field(const Scan& scan, Extent words, std::string_view name) {
  const Span* best = nullptr;
  Value value;
  for (const Span& span : scan.spans) {
    if (span.start < words.start || span.end > words.end || !span.has_casing) continue;
    if (best != nullptr && (span.start > best->start || span.end <= best->end)) continue;
    for (const Match::Field& field : span.match != nullptr ? span.match->fields : span.kind->fields) {
      if (field.name.text() != name) continue;
      best = &span;
      value = {Value::State::present, field.text, field.datatype};
    }
  }
  return value;
}

}  // namespace

Formula::Formula(const Expression& expression, const Automaton& automaton) {
  if (expression.kind == Expression::Kind::call) {
    read_call(expression, automaton);
    return;
  }
  text_ = expression.name();
  if (!is_variable(expression)) return;
  const auto variable = std::ranges::find(automaton.variables, text_, &AgreementVariable::name);
  const std::optional<std::size_t> capture = automaton.capture(text_);
  if (!capture && variable == automaton.variables.end()) {
    throw Error(expression.position,
                fmt::format("the pattern has no variable {0}; write '{0}' for the text itself", text_));
  }
  operation_ = capture ? Operation::capture : Operation::agreement;
  index_ = capture.value_or(variable - automaton.variables.begin());
}

void Formula::read_call(const Expression& call, const Automaton& automaton) {
  struct Signature {
    std::string_view name;
    Operation operation;
    std::size_t least;
    std::size_t most;
    bool takes_words;
  };
  static constexpr std::array<Signature, 8> signatures{{
      {"lemma", Operation::lemma, 1, 1, true},
      {"field", Operation::field, 2, 2, true},
      {"part", Operation::part, 2, 2, true},
      {"number", Operation::number, 1, 1, false},
      {"product", Operation::product, 2, 2, false},
      {"date", Operation::date, 1, 3, false},
      {"time", Operation::time, 1, 4, false},
      {"either", Operation::either, 2, 8, false},
  }};
  const auto* const signature = std::ranges::find(signatures, call.text, &Signature::name);
  if (signature == signatures.end()) {
    throw Error(call.position, fmt::format("'{}' is no operator; lemma, field, part, number, product, date, time and "
                                           "either are",
                                           call.text));
  }
  call.require_arguments(signature->least, signature->most);
  operation_ = signature->operation;
  for (const Expression& argument : call.parts) arguments_.emplace_back(argument, automaton);
  if (signature->takes_words && arguments_.front().operation_ != Operation::capture) {
    throw Error(call.parts.front().position, "expected the name of a capture");
  }
}

Value Formula::number(const Context& context) const {
  if (operation_ != Operation::capture) {
    const Value given = value(context);
    return given.state == Value::State::present ? decimal_value(plain_number(given.text)) : given;
  }
  const Extent words = context.run.capture(index_);
  if (words.empty()) return {};
  std::vector<std::string_view> forms;
  for (std::size_t word = words.start; word < words.end; ++word) forms.emplace_back(context.scan.forms[word]->lower);
  if (const std::optional<double> read = context.numerals.read(forms)) return decimal_value(read);
  return decimal_value(plain_number(listed_field(context.scan, words, "value").text));
}

Value Formula::of_words(const Context& context) const {
  const Extent words = context.run.capture(arguments_.front().index_);
  if (words.empty()) return {};
  if (operation_ == Operation::field) return listed_field(context.scan, words, arguments_[1].text_);
  if (operation_ == Operation::part) {
    return run_of_digits(context.scan.text(words.start, words.end), plain_number(arguments_[1].text_).value_or(0));
  }
  std::string lemmas;
  for (const Word& word : std::span(context.scan.sentence->words).subspan(words.start, words.end - words.start)) {
    lemmas.append(lemmas.empty() ? "" : " ").append(word.entries.empty() ? word.normal : word.entries.front().lemma);
  }
  return text_value(std::move(lemmas));
}

Value Formula::of_numbers(const Context& context) const {
  Numbers numbers(4);
  for (std::size_t index = 0; index < arguments_.size(); ++index) {
    if (arguments_[index].operation_ == Operation::constant && arguments_[index].text_ == "_") continue;
    const Value argument = arguments_[index].number(context);
    if (argument.state == Value::State::failed) return failure();
    numbers[index] = plain_number(argument.text);
  }
  if (operation_ == Operation::date) return date_value(numbers);
  if (operation_ == Operation::time) return time_value(numbers);
  return numbers[0] ? decimal_value(*numbers[0] * numbers[1].value_or(1)) : Value();
}

Value Formula::value(const Context& context) const {
  switch (operation_) {
    case Operation::constant:
      return text_value(text_);
    case Operation::capture: {
      const Extent words = context.run.capture(index_);
      return words.empty() ? Value() : text_value(context.scan.text(words.start, words.end));
    }
    case Operation::agreement: {
      const AgreementVariable& variable = context.automaton.variables[index_];
      const AgreementVariable& last = context.automaton.variables.back();
      std::vector<bool> possible(variable.values.size());
      for (std::size_t assignment = 0; assignment < last.stride * last.values.size(); ++assignment) {
        if (context.run.assignments[assignment]) possible[variable.index_in(assignment)] = true;
      }
      std::string values;
      for (std::size_t index = 0; index < possible.size(); ++index) {
        if (possible[index]) values.append(values.empty() ? "" : ",").append(variable.values[index].text());
      }
      return text_value(std::move(values));
    }
    case Operation::lemma:
    case Operation::field:
    case Operation::part:
      return of_words(context);
    case Operation::number:
    case Operation::product:
    case Operation::date:
    case Operation::time:
      return of_numbers(context);
    case Operation::either:
      break;
  }
  for (const Formula& argument : arguments_) {
    if (Value result = argument.value(context); result.state != Value::State::absent) return result;
  }
  return {};
}

}  // namespace situate::patterns

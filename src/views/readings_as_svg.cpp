#include "views/readings_as_svg.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/unicode.hpp"
#include "views/markup.hpp"

namespace situate::views {
namespace {

constexpr double margin = 10;
constexpr double word_size = 16;
constexpr double label_size = 12;
constexpr double line_height = 13;
constexpr std::string_view word_colour = "#1d2433";
constexpr std::string_view label_colour = "#1f5f8b";
constexpr std::string_view robust_colour = "#b4451f";
constexpr std::string_view faint_colour = "#677085";
constexpr std::string_view line_colour = "#9aa3b5";

/// The font is the viewer's, so this is a guess that errs on the wide side.
double text_width(std::string_view text, double size) {
  double ems = 0;
  for (std::size_t at = 0; at < text.size();) {
    const char32_t c = next_code_point(text, at);
    const auto among = [c](std::u32string_view letters) { return letters.find(c) != std::u32string_view::npos; };
    if (is_combining(c)) continue;
    ems += among(U"iljftr.,:;!'|() ") ? 0.38 : among(U"mwMW@%") || c >= 0x2E80 ? 0.98 : is_upper(c) ? 0.72 : 0.61;
  }
  return ems * size;
}

std::string centred_text(std::string_view kind, double x, double y, double size, std::string_view colour,
                         std::string_view text) {
  return fmt::format(
      R"(<text class="{}" x="{:.1f}" y="{:.1f}" font-size="{}" fill="{}" text-anchor="middle">{}</text>)", kind, x, y,
      size, colour, escaped(text));
}

/// Something to click on, with a box behind its text.
std::string sign_group(const Sign& sign, double x, double top, double width, double height, std::string_view texts) {
  return fmt::format(
      R"(<g data-sign="{}"><rect x="{:.1f}" y="{:.1f}" width="{:.1f}" height="{:.1f}" rx="5" fill="none"/>{}</g>)"
      "\n",
      escaped(sign.name), x - width / 2, top, width, height, texts);
}

/// A word or trace with its word class under it.
class Leaf {
 public:
  static constexpr double height = 38;

  Leaf(const Sentence& sentence, const Reading& reading, std::size_t sign) : sign_(&reading.signs.at(sign)) {
    const bool is_word = sign_->kind == Sign::Kind::word;
    form_ = is_word ? sentence.words.at(sign).form : "∅";
    note_ = !is_word ? "trace" : sign < reading.words.size() ? reading.words[sign].upos.text() : "";
  }

  [[nodiscard]] double width() const { return std::max(text_width(form_, word_size), text_width(note_, 10)) + 8; }
  [[nodiscard]] std::string draw(double x, double top) const {
    return sign_group(*sign_, x, top, width(), height,
                      centred_text("form", x, top + 18, word_size, word_colour, form_) +
                          centred_text("note", x, top + 32, 10, faint_colour, note_));
  }

 private:
  const Sign* sign_;
  std::string form_;
  std::string note_;
};

/// A schema's name, broken at the underscore nearest to its middle: two lines keep the tree narrow.
std::vector<std::string> label_lines(std::string name) {
  std::size_t cut = std::string::npos;
  const auto off_centre = [&](std::size_t at) { return std::max(at, name.size() - at); };
  for (std::size_t at = 1; at + 1 < name.size(); ++at) {
    if (name[at] != '_') continue;
    name[at] = ' ';
    if (cut == std::string::npos || off_centre(at) < off_centre(cut)) cut = at;
  }
  if (cut == std::string::npos) return {name};
  return {name.substr(0, cut), name.substr(cut + 1)};
}

/// Each sign owns a strip of the picture, which its daughters share. So no line crosses another or a label.
class TreeLayout {
 public:
  TreeLayout(const Sentence& sentence, const Reading& reading)
      : sentence_(sentence), reading_(reading), places_(reading.signs.size()) {}

  Picture draw() && {
    for (std::size_t sign = 0; sign < places_.size(); ++sign) measure(sign);
    const std::size_t root = places_.size() - 1;
    levels_ = places_[root].level;
    place(root, margin);
    return {places_[root].strip + 2 * margin, top_of(0) + Leaf::height + margin, lines_ + labels_};
  }

 private:
  static constexpr double level_height = 46;

  struct Place {
    std::size_t level = 0;  ///< Above the words.
    double label = 0;       ///< Widths.
    double daughters = 0;
    double strip = 0;
    double x = 0;
  };

  [[nodiscard]] double top_of(std::size_t level) const {
    return margin + static_cast<double>(levels_ - level) * level_height;
  }

  /// Daughters come before their mothers in a reading.
  void measure(std::size_t index) {
    const Sign& sign = reading_.signs[index];
    Place& own = places_[index];
    if (sign.daughters.empty()) {
      own.label = Leaf(sentence_, reading_, index).width();
    } else {
      for (const std::string& line : label_lines(sign.schema.text()))
        own.label = std::max(own.label, text_width(line, label_size) + 8);
    }
    for (const Link& daughter : sign.daughters) {
      own.level = std::max(own.level, places_.at(daughter.sign).level + 1);
      own.daughters += places_[daughter.sign].strip;
    }
    own.strip = std::max(own.label + 3, own.daughters);
  }

  void place(std::size_t index, double left) {
    const Sign& sign = reading_.signs[index];
    Place& own = places_[index];
    if (sign.daughters.empty()) {
      own.x = left + own.strip / 2;
      labels_ += Leaf(sentence_, reading_, index).draw(own.x, top_of(0));
      return;
    }
    double next = left + (own.strip - own.daughters) / 2;
    for (const Link& daughter : sign.daughters) {
      place(daughter.sign, next);
      next += places_[daughter.sign].strip;
    }
    const double middle = (places_[sign.daughters.front().sign].x + places_[sign.daughters.back().sign].x) / 2;
    own.x = std::min(std::max(middle, left + own.label / 2), left + own.strip - own.label / 2);
    draw_phrase(sign, own);
  }

  void draw_phrase(const Sign& sign, const Place& own) {
    const double top = top_of(own.level);
    double bottom = top;
    std::string texts;
    for (const std::string& line : label_lines(sign.schema.text())) {
      texts += centred_text(sign.robust ? "schema robust" : "schema", own.x, bottom += line_height, label_size,
                            sign.robust ? robust_colour : label_colour, line);
    }
    bottom += 5;
    labels_ += sign_group(sign, own.x, top, own.label, bottom - top, texts);
    for (const Link& daughter : sign.daughters) {
      const Place& below = places_[daughter.sign];
      const bool leads_to_head = reading_.signs[daughter.sign].head_word == sign.head_word;
      lines_ += fmt::format(
          R"(<path class="branch" d="M{:.1f} {:.1f}L{:.1f} {:.1f}V{:.1f}" fill="none" stroke="{}" stroke-width="{}"{}/>)"
          "\n",
          own.x, bottom, below.x, top + level_height, top_of(below.level), line_colour, leads_to_head ? 2 : 1,
          sign.robust && !leads_to_head ? R"( stroke-dasharray="4 3")" : "");
    }
  }

  const Sentence& sentence_;
  const Reading& reading_;
  std::vector<Place> places_;
  std::size_t levels_ = 0;
  std::string lines_;
  std::string labels_;
};

struct Arc {
  std::size_t head = 0;
  std::size_t dependent = 0;
  std::size_t level = 0;

  [[nodiscard]] std::size_t left() const { return std::min(head, dependent); }
  [[nodiscard]] std::size_t right() const { return std::max(head, dependent); }
};

/// Shortest first, each one level above those that it spans or crosses.
std::vector<Arc> stacked_arcs(const Reading& reading) {
  std::vector<Arc> arcs;
  for (std::size_t word = 0; word < reading.words.size(); ++word) {
    if (const std::size_t head = reading.words[word].head; head != 0 && head != word + 1)
      arcs.push_back({head - 1, word});
  }
  std::ranges::stable_sort(arcs, {}, [](const Arc& arc) { return arc.right() - arc.left(); });
  std::vector<std::size_t> level_after(reading.words.size());
  for (Arc& arc : arcs) {
    const auto gaps = std::span(level_after).subspan(arc.left(), arc.right() - arc.left());
    arc.level = std::ranges::max(gaps) + 1;
    std::ranges::fill(gaps, arc.level);
  }
  return arcs;
}

/// A line that ends in an arrow over a word.
std::string arc_group(const Reading& reading, std::size_t word, std::string_view path, double x, double tip,
                      double label_x, double label_y) {
  return fmt::format(
      R"(<g data-arc="{}"><path class="arc" d="{}V{:.1f}" fill="none" stroke="{}" stroke-width="1.2"/>)"
      R"(<path class="tip" d="M{:.1f} {:.1f}l-3.5 -7h7z" fill="{}"/>{}</g>)"
      "\n",
      escaped(reading.signs.at(word).name), path, tip - 6, line_colour, x, tip, line_colour,
      centred_text("relation", label_x, label_y, label_size, label_colour, reading.words[word].relation.text()));
}

}  // namespace

std::string Picture::svg() const {
  return fmt::format(R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}" )"
                     R"(font-family="Inter, 'Helvetica Neue', Arial, sans-serif">)"
                     "\n{2}</svg>\n",
                     std::ceil(width), std::ceil(height), elements);
}

Picture phrase_tree(const Sentence& sentence, const Reading& reading) {
  return reading.signs.empty() || reading.given || reading.shallow ? Picture() : TreeLayout(sentence, reading).draw();
}

Picture dependency_arcs(const Sentence& sentence, const Reading& reading) {
  constexpr double step = 24;
  constexpr double aside = 7;  // An arc leaves its head beside the arrow that comes in.
  if (reading.words.empty() || reading.words.front().relation.empty()) return {};
  const std::vector<Arc> arcs = stacked_arcs(reading);

  Picture picture{margin, 0, {}};
  std::vector<double> xs;
  for (std::size_t word = 0; word < reading.words.size(); ++word) {
    const double width = Leaf(sentence, reading, word).width();
    double x = picture.width + width / 2;
    for (const Arc& arc : arcs) {
      if (arc.right() != word) continue;
      const double label = text_width(reading.words[arc.dependent].relation.text(), label_size);
      x = std::max(x, xs[arc.left()] + label + 2 * aside + 6);
    }
    xs.push_back(x);
    picture.width = x + width / 2 + 3;
  }
  picture.width += margin;

  std::size_t levels = 0;
  for (const Arc& arc : arcs) levels = std::max(levels, arc.level);
  const double base = margin + 22 + static_cast<double>(levels) * step;
  picture.height = base + Leaf::height + margin;
  for (const Arc& arc : arcs) {
    const double way = arc.head < arc.dependent ? 1 : -1;
    const double from = xs[arc.head] + way * aside;
    const double to = xs[arc.dependent];
    const double y = base + 6 - static_cast<double>(arc.level) * step;
    const std::string path = fmt::format("M{:.1f} {:.1f}V{:.1f}q0 -8 {} -8H{:.1f}q{} 0 {} 8", from, base, y + 8,
                                         way * 8, to - way * 8, way * 8, way * 8);
    picture.elements += arc_group(reading, arc.dependent, path, to, base, (from + to) / 2, y - 4);
  }
  for (std::size_t word = 0; word < xs.size(); ++word) {
    if (reading.words[word].head == 0) {
      const std::string path = fmt::format("M{:.1f} {}", xs[word], margin + 14);
      picture.elements += arc_group(reading, word, path, xs[word], base, xs[word], margin + 9);
    }
    picture.elements += Leaf(sentence, reading, word).draw(xs[word], base + 1);
  }
  return picture;
}

std::string readings_as_svg(std::span<const Sentence> sentences, bool with_arcs) {
  Picture sheet{2 * margin, margin, {}};
  const auto add = [&sheet](const Picture& part) {
    sheet.elements += fmt::format("<g transform=\"translate(0 {:.1f})\">\n{}</g>\n", sheet.height, part.elements);
    sheet.width = std::max(sheet.width, part.width);
    sheet.height += part.height;
  };
  const auto caption = [&](const std::string& text) {
    add({text_width(text, label_size) + 2 * margin, 22,
         fmt::format(R"(<text x="{}" y="15" font-size="{}" fill="{}">{}</text>)", margin, label_size, faint_colour,
                     escaped(text))});
  };
  for (const Sentence& sentence : sentences) {
    if (sentence.readings.empty()) caption("No reading: " + sentence.text);
    std::size_t rank = 0;
    for (const Reading& reading : sentence.readings) {
      if (sentence.readings.size() > 1) {
        caption(fmt::format("Reading {}: score {}, {}", ++rank, format_cost(reading.score),
                            reading.strict ? "strict" : "robust"));
      }
      add(phrase_tree(sentence, reading));
      if (with_arcs) add(dependency_arcs(sentence, reading));
    }
  }
  sheet.elements.insert(0, "<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n");
  return sheet.svg();
}

}  // namespace situate::views

#include "html/linked_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "base/unicode.hpp"
#include "document/matches.hpp"
#include "views/markup.hpp"

namespace situate::html {
namespace {

using views::escaped;

constexpr std::size_t most_neighbours = 40;
constexpr std::size_t most_links_back = 30;

// The entry that the address names leaves the list and stands beside the text, so following a link does not scroll.
constexpr std::string_view page_style = R"css(
:root { color-scheme: light dark; --ink: #1d2433; --faint: #677085; --paper: #fbfaf7; --card: #fff; --rule: #dfe2e8;
  --link: #1f5f8b; --term: #dcecf7; --tint: 86%; font: 17px/1.75 Charter, Georgia, serif }
@media (prefers-color-scheme: dark) { :root { --ink: #e4e7ee; --faint: #9aa3b5; --paper: #161a22; --card: #1e232e;
  --rule: #343b4a; --link: #8cc4ec; --term: #1f3a4f; --tint: 26% } }
body { max-width: 42rem; margin: 0 auto; padding: 1.5rem 1.2rem 50vh; color: var(--ink); background: var(--paper);
  overflow-wrap: anywhere }
h2, .entry, .cast { font-family: Inter, system-ui, sans-serif }
h2 { margin-top: 2.5rem; border-bottom: 1px solid var(--rule); color: var(--faint); font-size: .9rem }
a { color: var(--link) }
.term { padding: .05em .15em; border-radius: .25em; background: var(--term); color: inherit;
  text-decoration-color: var(--link); text-underline-offset: .2em; scroll-margin: 30vh }
.term.by-head { text-decoration-style: dashed }
.term:target { outline: 2px solid var(--link) }
.name { border-bottom: 2px dotted var(--faint) }
.cast { font-size: .8rem; color: var(--faint) } .cast span { padding: .1em .4em; color: var(--ink) }
.entry { margin: 1rem 0; padding: .8rem 1.1rem; border: 1px solid var(--rule); border-radius: .6rem;
  background: var(--card); font-size: .85rem; line-height: 1.55 }
.entry h3 { margin: .2rem 0 0; font-size: 1.15rem } .entry p { margin: .4rem 0 }
.neighbour:not(:target) { display: none }
.iri { color: var(--faint); font-size: .75rem }
dl { display: grid; grid-template-columns: 5.5rem 1fr; gap: .3rem .6rem; margin: .6rem 0 .3rem }
dt { color: var(--faint) } dd { margin: 0 }
.close { display: none; float: right; font-size: 1.3rem; line-height: 1; text-decoration: none }
@media screen { .entry:target { position: fixed; inset: auto .6rem .6rem; max-height: 42vh; margin: 0; overflow: auto;
  box-shadow: 0 .4rem 2rem #0004 } .entry:target .close { display: block } }
@media screen and (min-width: 68rem) { body { margin-left: max(1rem, 50vw - 35rem) }
  .entry:target { inset: 2rem max(1rem, 50vw - 35rem) auto auto; width: 22rem; max-height: 85vh } }
)css";

std::string link_out(std::string_view iri) {
  if (!views::is_web_address(iri)) return escaped(iri);
  return fmt::format(R"(<a href="{0}" rel="noopener noreferrer">{0}</a>)", escaped(iri));
}

const Token& token_of(const Sentence& sentence, std::size_t word) {
  return sentence.tokens.at(sentence.words.at(word).token);
}

}  // namespace

void LinkedText::open_page(const std::string& title) {
  out_ << "<!doctype html>\n<html>\n<meta charset=\"utf-8\">\n"
          "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\">\n"
          "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<title>"
       << escaped(title) << "</title>\n<style>" << page_style << "</style>\n<body>\n";
}

void LinkedText::begin(const Document& document, const std::string& language) {
  if (document.chunk > 0) return;
  const std::string name = document.name == "-" ? "Standard input" : document.name;
  if (documents_ == 0) {
    open_page(name);
    label_language_ = language;
  }
  close_document();
  ++documents_;
  language_ = language;
  out_ << "<article lang=\"" << escaped(language) << "\">\n<h2>" << escaped(name) << "</h2>\n";
}

void LinkedText::close_block() {
  if (!block_.empty()) out_ << "</" << std::exchange(block_, {}) << ">\n";
}

void LinkedText::close_document() {
  if (documents_ == 0) return;
  close_block();
  write_characters();
  entities_.clear();
  out_ << "</article>\n";
}

/// Who is a character shows only in the course of a story, so the style comes after the text that it colours.
void LinkedText::write_characters() {
  std::string style;
  std::string cast;
  std::size_t hue = 35;
  for (const auto& [place, entity] : entities_) {
    if (!entity.is_character) continue;
    style += fmt::format(".e{}-{} {{ background: hsl({} 70% var(--tint)); border-radius: .25em }}\n", documents_,
                         entity.number, std::exchange(hue, (hue + 137) % 360));
    cast += fmt::format(R"( <span class="e{}-{}">{}&nbsp;×{}</span>)", documents_, entity.number, escaped(entity.label),
                        entity.mentions);
  }
  if (!cast.empty()) out_ << "<style>" << style << "</style>\n<p class=\"cast\">Characters:" << cast << "</p>\n";
}

const Entry& LinkedText::entry_of(const std::string& iri) {
  const Entry* const listed = glossary_->find(iri);
  return listed != nullptr ? *listed : unlisted_.add(iri);
}

LinkedText::Card& LinkedText::card(const Terms& terms) {
  return cards_.try_emplace(terms, Card{cards_.size() + 1, 0, {}}).first->second;
}

LinkedText::Mark LinkedText::term_mark(const Mention& mention) {
  Terms terms;
  std::string title;
  for (const Mention::Candidate& candidate : mention.candidates) {
    terms.push_back(candidate.iri.text());
    title += (title.empty() ? "" : " or ") + glossary_->label(terms.back(), language_);
  }
  Card& target = card(terms);
  ++mentions_;
  if (target.mentions++ < most_links_back) target.first_mentions.push_back(mentions_);
  return {.opening = fmt::format(R"(<a class="term{}" id="m{}" href="#t{}" title="{}">)",
                                 mention.by_head ? " by-head" : "", mentions_, target.number, escaped(title)),
          .closing = "</a>"};
}

LinkedText::Character& LinkedText::character(const EntityId& entity) {
  Character& found = entities_[{entity.chunk, entity.sentence, entity.word}];
  if (found.number == 0) found.number = entities_.size();
  return found;
}

void LinkedText::add_references(const Sentence& sentence, std::vector<Mark>& marks) {
  for (const EntityNews& news : sentence.references->news) {
    Character& entity = character(news.entity);
    if (!news.label.empty()) entity.label = news.label;
    entity.is_character = entity.is_character || !news.character_by.empty();
  }
  for (const Reference& reference : sentence.references->references) {
    if (reference.is_coordination) continue;
    const Token& head = token_of(sentence, reference.word);
    Character& entity = character(reference.entity);
    if (entity.label.empty()) entity.label = head.text;
    ++entity.mentions;
    marks.push_back(
        {head.begin, head.end,
         fmt::format(R"(<span class="e{}-{}" title="{}">)", documents_, entity.number, escaped(entity.label)),
         "</span>"});
  }
}

/// In the order in which they open.
std::vector<LinkedText::Mark> LinkedText::marks_of(const Sentence& sentence) {
  std::vector<Mark> marks;
  const auto add = [&](std::size_t start, std::size_t end, Mark mark) {
    if (start >= end) return;
    mark.begin = token_of(sentence, start).begin;
    mark.end = token_of(sentence, end - 1).end;
    const auto crosses = [&](const Mark& old) {
      return (old.begin < mark.begin && mark.begin < old.end && old.end < mark.end) ||
             (mark.begin < old.begin && old.begin < mark.end && mark.end < old.end);
    };
    if (std::ranges::none_of(marks, crosses)) marks.push_back(std::move(mark));
  };
  if (!sentence.readings.empty()) {
    for (const Mention& mention : sentence.readings.front().meaning.mentions)
      add(mention.start, mention.end, term_mark(mention));
  }
  if (sentence.matches) {
    for (const Match& match : sentence.matches->all) {
      const Match::Field* const value = match.field("value");
      const std::string title = match.type.text() + (value ? ' ' + value->text : "");
      add(match.start, match.end,
          {.opening = fmt::format(R"(<span class="name" title="{}">)", escaped(title)), .closing = "</span>"});
    }
  }
  if (sentence.references) add_references(sentence, marks);
  std::ranges::stable_sort(marks, [](const Mark& left, const Mark& right) {
    return left.begin != right.begin ? left.begin < right.begin : left.end > right.end;
  });
  return marks;
}

void LinkedText::write(const Sentence& sentence) {
  if (sentence.opens_paragraph || sentence.is_heading || block_ != "p") {
    close_block();
    block_ = sentence.is_heading ? "h3" : "p";
    out_ << '<' << block_ << '>';
  } else if (needs_space_) {
    out_ << '\n';
  }
  needs_space_ = sentence.tokens.empty() || sentence.tokens.back().space_after;

  std::string_view rest = sentence.text;
  std::size_t position = sentence.begin;
  const auto write_up_to = [&](std::size_t end) {
    const std::string_view piece = first_code_points(rest, end - std::exchange(position, end));
    rest.remove_prefix(piece.size());
    out_ << escaped(piece);
  };
  std::vector<const Mark*> open;
  const auto close_up_to = [&](std::size_t end) {
    for (; !open.empty() && open.back()->end <= end; open.pop_back()) {
      write_up_to(open.back()->end);
      out_ << open.back()->closing;
    }
    write_up_to(end);
  };
  const std::vector<Mark> marks = marks_of(sentence);
  for (const Mark& mark : marks) {
    close_up_to(mark.begin);
    out_ << mark.opening;
    open.push_back(&mark);
  }
  close_up_to(sentence.end);
}

void LinkedText::write_neighbours(std::string_view title, std::vector<const Entry*> entries) {
  if (entries.empty()) return;
  const std::size_t more = entries.size() - std::min(entries.size(), most_neighbours);
  entries.resize(entries.size() - more);
  out_ << "<dt>" << title << "<dd>";
  for (const Entry* const entry : entries) {
    if (entry != entries.front()) out_ << ", ";
    const std::string label = escaped(entry->label(label_language_));
    const auto found = cards_.find({entry->iri});
    out_ << (found == cards_.end() ? label : fmt::format(R"(<a href="#t{}">{}</a>)", found->second.number, label));
  }
  if (more > 0) out_ << " and " << more << " more";
}

void LinkedText::write_entry(const Entry& entry) {
  out_ << "<h3>" << escaped(entry.label(label_language_)) << "</h3><div class=\"iri\">" << link_out(entry.iri)
       << "</div>";
  if (!entry.comments.empty()) out_ << "<p>" << escaped(entry.comment(label_language_)) << "</p>";
  out_ << "<dl>";
  if (entry.labels.size() > 1) {
    out_ << "<dt>Labels<dd>";
    for (const Entry::Text& label : entry.labels)
      out_ << (&label == entry.labels.data() ? "" : ", ") << escaped(label.text);
  }
  write_neighbours("Broader", entry.broader);
  write_neighbours("Narrower", entry.narrower);
  std::vector<const Entry*> siblings;
  for (const Entry* const above : entry.broader) {
    for (const Entry* const other : above->narrower) {
      if (siblings.size() == most_neighbours) break;
      if (other != &entry && std::ranges::count(siblings, other) == 0) siblings.push_back(other);
    }
  }
  write_neighbours("Beside it", std::move(siblings));
  if (!entry.see_also.empty()) out_ << "<dt>See also<dd>";
  for (const std::string& target : entry.see_also) out_ << "<div>" << link_out(target) << "</div>";
  out_ << "</dl>";
}

void LinkedText::write_card(const Terms& terms, const Card& card) {
  out_ << fmt::format(R"(<section class="entry{}" id="t{}"><a class="close" href="#-" title="Close">×</a>)",
                      card.mentions == 0 ? " neighbour" : "", card.number);
  for (const std::string& iri : terms) {
    if (iri != terms.front()) out_ << "<p>or</p>";
    write_entry(entry_of(iri));
  }
  if (card.mentions > 0) {
    out_ << "<dl><dt>In the text<dd>";
    std::size_t count = 0;
    for (const std::size_t mention : card.first_mentions)
      out_ << "<a href=\"#m" << mention << "\">" << ++count << "</a> ";
    if (card.mentions > count) out_ << "and " << card.mentions - count << " more";
    out_ << "</dl>";
  }
  out_ << "</section>\n";
}

void LinkedText::finish() {
  if (documents_ == 0) open_page("No text");
  close_document();

  // A term that was found brings the entries of all terms above it, and of the first ones below and beside it.
  std::vector<const Entry*> found;
  for (const auto& one : cards_) {
    for (const std::string& iri : one.first) found.push_back(&entry_of(iri));
  }
  std::vector<const Entry*> climbing = found;
  for (std::size_t next = 0; next < climbing.size(); ++next) {
    for (const Entry* const above : climbing[next]->broader) {
      if (!cards_.contains({above->iri})) climbing.push_back(above);
      card({above->iri});
    }
  }
  const auto add_below = [&](const Entry* entry) {
    for (std::size_t at = 0; at < entry->narrower.size() && at <= most_neighbours; ++at)
      card({entry->narrower[at]->iri});
  };
  for (const Entry* const entry : found) {
    add_below(entry);
    std::ranges::for_each(entry->broader, add_below);
  }

  if (!cards_.empty()) out_ << "<h2>Terms</h2>\n";
  for (const auto& [terms, one] : cards_) write_card(terms, one);
  out_ << "</body>\n</html>\n";
  out_.flush();
}

}  // namespace situate::html

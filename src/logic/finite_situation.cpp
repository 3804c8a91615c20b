#include "logic/finite_situation.hpp"

#include <algorithm>
#include <bit>

#include "logic/completion.hpp"

namespace situate {

FiniteSituation::Id FiniteSituation::add_object() {
  objects_.push_back({.bits = terminology_->blank(), .changed_at = ++clock_});
  return static_cast<Id>(objects_.size() - 1);
}

void FiniteSituation::link(Id from, std::size_t feature, Id to) {
  objects_[from].fillers[feature] = to;
  objects_[to].parent = from;
  touch(to);
}

FiniteSituation::Id FiniteSituation::follow_or_create(Id object, FiniteTerminology::Route route) {
  for (; route != 0; route >>= 4U) {
    const std::size_t feature = (route & 15U) - 1;
    if (objects_[object].fillers[feature] < 0) {
      link(object, feature, add_object());
      impossible_ |= ++created_ > Completion::max_new_objects;
    }
    object = objects_[object].fillers[feature];
  }
  return object;
}

void FiniteSituation::touch(Id object) {
  objects_[object].changed = true;
  objects_[object].changed_at = ++clock_;
  for (unsigned steps = 0; steps < terminology_->reach() && (object = objects_[object].parent) >= 0; ++steps) {
    objects_[object].changed_below = true;
  }
}

void FiniteSituation::tell(Id object, const FiniteTerminology::Effect& effect) {
  impossible_ |= effect.impossible;
  for (const FiniteTerminology::Cleared& step : effect.cleared) {
    const Id reached = step.route == 0 ? object : follow_or_create(object, step.route);
    std::uint64_t& word = objects_[reached].bits[step.word];
    if ((word & step.bits) == 0) continue;
    word &= ~step.bits;
    touch(reached);
  }
  // An equation does not say that the objects on its paths exist.
  for (const FiniteTerminology::Sharing& sharing : effect.sharings) {
    const Sharing made{follow(object, sharing.left), follow(object, sharing.right), &sharing.bits};
    if (made.left >= 0 && made.right >= 0) sharings_.push_back(made);
  }
  for (const FiniteTerminology::Equation& equation : effect.equations) {
    const Equality made{{follow(object, equation.left), equation.left_field},
                        {follow(object, equation.right), equation.right_field}};
    if (made.left.object >= 0 && made.right.object >= 0) tell(made);
  }
}

void FiniteSituation::tell(const Equality& equality) { equations_.push_back({equality}); }

void FiniteSituation::tell(Id object, const Bits& known, const Bits& kept) {
  Bits& bits = objects_[object].bits;
  for (std::size_t word = 0; word < bits.size(); ++word) bits[word] &= known[word] | ~kept[word];
  touch(object);
}

void FiniteSituation::tell(Id object, const FiniteSituation& other) {
  Object& ours = objects_[object];
  const Object& theirs = other.objects_.front();
  for (std::size_t word = 0; word < ours.bits.size(); ++word) ours.bits[word] &= theirs.bits[word];
  for (std::size_t word = 0; word < ours.fired.size(); ++word) ours.fired[word] |= theirs.fired[word];
  for (const auto& [cells, held_at] : other.equations_) {
    if (cells.left.object == 0 && cells.right.object == 0)
      tell({{object, cells.left.field}, {object, cells.right.field}});
  }
  touch(object);
}

void FiniteSituation::restore(Sharing& sharing) {
  if (!is_stale(sharing.left, sharing.right, sharing.held_at)) return;
  Bits& left = objects_[sharing.left].bits;
  Bits& right = objects_[sharing.right].bits;
  std::uint64_t left_lost = 0;
  std::uint64_t right_lost = 0;
  for (std::size_t word = 0; word < sharing.bits->size(); ++word) {
    const std::uint64_t differing = (left[word] ^ right[word]) & (*sharing.bits)[word];
    left_lost |= left[word] & differing;
    right_lost |= right[word] & differing;
    left[word] &= ~differing;
    right[word] &= ~differing;
  }
  if (left_lost != 0) touch(sharing.left);
  if (right_lost != 0) touch(sharing.right);
  sharing.held_at = clock_;
}

void FiniteSituation::restore(Equation& equation) {
  const auto [left, right] = equation.cells;
  if (!is_stale(left.object, right.object, equation.held_at)) return;
  const auto word_of = [&](Cell cell) { return objects_[cell.object].bits[terminology_->fields()[cell.field].word]; };
  const std::uint64_t old_left = word_of(left);
  const std::uint64_t old_right = word_of(right);
  terminology_->equate({0, 0, left.field, right.field}, objects_[left.object].bits, objects_[right.object].bits);
  if (word_of(left) != old_left) touch(left.object);
  if (word_of(right) != old_right) touch(right.object);
  equation.held_at = clock_;
}

void FiniteSituation::review(Id object) {
  if (objects_[object].changed) {
    if (terminology_->tidy(objects_[object].bits)) touch(object);
    impossible_ |= !terminology_->is_possible(objects_[object].bits);
  }
  objects_[object].changed = objects_[object].changed_below = false;
  const std::vector<FiniteTerminology::CompiledRule>& rules = terminology_->rules();
  for (std::size_t word = 0; word * 64 < rules.size() && !impossible_; ++word) {
    std::uint64_t waiting =
        ~objects_[object].bits[FiniteTerminology::first_rule_word + word] & ~objects_[object].fired[word];
    for (; waiting != 0; waiting &= waiting - 1) {
      const FiniteTerminology::CompiledRule& rule = rules[64 * word + std::countr_zero(waiting)];
      if (!meets(object, rule.premise)) continue;
      objects_[object].fired[word] |= waiting & -waiting;
      tell(object, rule.conclusion);
    }
  }
}

bool FiniteSituation::complete() {
  // Sweeps in both directions carry a value along a chain of heads in one round.
  for (bool settled = false; !settled && !impossible_;) {
    for (Sharing& sharing : sharings_) restore(sharing);
    for (Equation& equation : equations_) restore(equation);
    for (std::size_t index = sharings_.size(); index-- > 0;) restore(sharings_[index]);
    settled = true;
    for (Id object = 0; object < std::ssize(objects_) && !impossible_; ++object) {
      if (!objects_[object].changed && !objects_[object].changed_below) continue;
      settled = false;
      review(object);
    }
  }
  return !impossible_;
}

void FiniteSituation::clear() {
  objects_.clear();
  sharings_.clear();
  equations_.clear();
  clock_ = 1;
  created_ = 0;
  impossible_ = false;
}

bool FiniteSituation::meets_all(Id object, std::span<const FiniteTerminology::Cleared> steps) const {
  for (const FiniteTerminology::Cleared& step : steps) {
    if (!meets(object, step)) return false;
  }
  return true;
}

std::vector<FiniteSituation::Cell> FiniteSituation::equal_cells(Cell cell) const {
  std::vector<Cell> found{cell};
  for (std::size_t next = 0; next < found.size(); ++next) {
    const Cell from = found[next];
    const auto cross = [&](Cell left, Cell right) {
      const Cell other = left == from ? right : left;
      if ((left == from || right == from) && std::ranges::count(found, other) == 0) found.push_back(other);
    };
    const FiniteTerminology::Field& field = terminology_->fields()[from.field];
    for (const Sharing& sharing : sharings_) {
      if (((*sharing.bits)[field.word] >> field.shift & 1U) != 0) {
        cross({sharing.left, from.field}, {sharing.right, from.field});
      }
    }
    for (const Equation& equation : equations_) cross(equation.cells.left, equation.cells.right);
  }
  return found;
}

bool FiniteSituation::knows(const Equality& equality) const {
  return std::ranges::count(equal_cells(equality.left), equality.right) > 0;
}

std::vector<FiniteSituation::Equality> FiniteSituation::equalities(std::span<const Cell> cells) const {
  const bool of_one_object = cells.empty() || cells.front().object == cells.back().object;
  std::vector<Equality> found;
  for (auto cell = cells.begin(); cell != cells.end(); ++cell) {
    // Only an equation leads from one attribute to another.
    const auto mentions = [&](const Equation& equation) {
      return equation.cells.left.field == cell->field || equation.cells.right.field == cell->field;
    };
    if (of_one_object && std::ranges::none_of(equations_, mentions)) continue;
    const FiniteTerminology::Field& field = terminology_->fields()[cell->field];
    if (field.is_settled(field.in(bits(cell->object)))) continue;
    const std::vector<Cell> equal = equal_cells(*cell);
    const auto first = std::find_first_of(cells.begin(), cell, equal.begin(), equal.end());
    if (first != cell) found.push_back({*first, *cell});
  }
  return found;
}

}  // namespace situate

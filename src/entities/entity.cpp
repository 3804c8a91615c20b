#include "entities/entity.hpp"

#include <algorithm>

#include "base/hash.hpp"

namespace situate::entities {
namespace {

/// Of nouns, names or modifiers that an entity keeps.
constexpr std::size_t most_words = 12;
/// In bytes: the shortest head of a compound.
constexpr std::size_t ending_length = 3;

template <typename Item>
void add_new(std::vector<Item>& known, const std::vector<Item>& items) {
  for (const Item& item : items) {
    if (known.size() < most_words && std::ranges::find(known, item) == known.end()) known.push_back(item);
  }
}

bool has_word(const std::vector<std::string>& words, const std::string& word) {
  return std::ranges::find(words, word) != words.end();
}

Trait known_of(const Description& description) {
  if (!description.names.empty()) return "known:named";
  return either(description.is_listed, "known:listed", "known:guessed");
}

}  // namespace

bool is_head_of(std::string_view head, std::string_view compound) {
  return head.size() >= ending_length && compound.size() >= head.size() + ending_length && compound.ends_with(head);
}

void Record::note(const Phrase& phrase, std::size_t now) {
  const bool speaks = phrase.verb == "verb:speech" || phrase.verb == "verb:reply";
  const bool acts = phrase.verb == "verb:action";
  // A demonstrative takes up the noun just before it, and is as good as that.
  if (phrase.is_pronoun() && phrase.pronoun.kind != "pronoun:demonstrative") {
    pronoun_speeches += speaks ? 1 : 0;
    pronoun_actions += acts ? 1 : 0;
    return;
  }
  if (!phrase.is_pronoun() && nouns++ == 0) {
    first_time = now;
    form = phrase.form;
    function = phrase.function;
  }
  speeches += speaks ? 1 : 0;
  actions += acts ? 1 : 0;
  possible += phrase.verb == "verb:possible" ? 1 : 0;
  states += phrase.verb == "verb:state" ? 1 : 0;
}

void Trace::note(std::size_t now, Trait function) {
  if (function == "function:subject") time_as_subject = std::max(time_as_subject, now);
  if (now < time) return;
  time = now;
  was = "was:other";
  if (function == "function:subject") was = "was:subject";
  if (function == "function:object") was = "was:object";
  if (function == "function:possessor") was = "was:possessor";
}

std::uint64_t endings_of(const Description& description) {
  std::uint64_t bits = 0;
  for (const auto* const words : {&description.nouns, &description.names}) {
    for (const std::string_view word : *words) {
      bits |=
          std::uint64_t{1} << (mix(0, hash_text(word.substr(word.size() - std::min(word.size(), ending_length)))) % 64);
    }
  }
  return bits;
}

const Head& Entity::usual_head() const { return *std::ranges::max_element(heads, {}, &Head::count); }

std::size_t Entity::times_called(std::string_view head) const {
  const auto found = std::ranges::find(heads, head, &Head::stem);
  return found == heads.end() ? 0 : found->count;
}

void Entity::learn(const Phrase& phrase) {
  Description& known = description;
  if (phrase.is_pronoun()) {
    const Genders genders = phrase.pronoun.genders;
    const bool decided = genders == masculine || genders == feminine;
    // Where nouns have no gender, a pronoun shows the sex.
    if (decided && noun_genders == 0 && known.sex == 0) known.sex = genders;
    if (genders == plural || ((decided || genders == neuter) && known.gender != plural)) known.gender = genders;
    const bool personal = phrase.pronoun.person != "person:third" || (decided && noun_genders == 0);
    if (personal && known.sort == "sort:unknown") known.sort = "sort:person";
    return;
  }
  const Description& own = phrase.description;
  if (known.sort == "sort:unknown" || (own.is_animate() && !known.is_animate())) known.sort = own.sort;
  known.is_listed |= own.is_listed && own.sort == known.sort;
  if (known.sort == "sort:unknown" && phrase.verb.index() >= Trait("verb:speech").index()) known.sort = "sort:person";
  if (known.sex == 0) known.sex = own.sex;
  if (known.age == Age::unknown) known.age = own.age;
  is_specific |= phrase.is_specific;
  is_precise |=
      !own.names.empty() || (!own.nouns.empty() && phrase.noun != "noun:general" && phrase.noun != "noun:member");
  const bool same_number = mentions == 0 || (own.gender == plural) == (known.gender == plural);
  if (own.gender != 0 && same_number) {
    known.gender = own.gender;
    // The gender of a name is mostly the tagger's guess.
    if (!own.nouns.empty() || own.names.empty()) noun_genders |= own.gender;
  }
  const auto head = std::ranges::find(heads, own.head(), &Head::stem);
  if (head != heads.end()) {
    ++head->count;
  } else if (!own.head().empty() && heads.size() < most_words) {
    heads.push_back({std::string(own.head()), 1, phrase.noun, known_of(own)});
  }
  add_new(known.nouns, own.nouns);
  add_new(known.names, own.names);
  add_new(known.modifiers, own.modifiers);
  for (std::size_t row = 0; row < own.contrasts.size(); ++row) {
    if (known.contrasts[row] == 0) known.contrasts[row] = own.contrasts[row];
  }
  if (known.individual.empty()) known.individual = id.individual = own.individual;
  endings |= endings_of(own);
}

void Entity::observe(Observation& observation) const {
  observation.set(description.sort);
  observation.set(either(is_specific || !is_described(), "origin:specific", "origin:unspecific"));
  observation.set(known_of(description));
  observation.set(either(is_precise, "wording:precise", "wording:vague"));
  observation.set(mentions <= 1 ? Trait("mentions:one") : either(mentions <= 4, "mentions:few", "mentions:many"));
  const std::size_t actions = record.actions + record.speeches;
  observation.set(actions <= 1 ? either(actions == 0, "actions:none", "actions:one")
                               : either(actions <= 3, "actions:few", "actions:many"));
  observation.set(is_character() ? Trait("status:character")
                                 : either(is_described(), "status:described", "status:undescribed"));
  observation.set(members.empty() ? either(description.gender == plural, "size:several", "size:one")
                                  : Trait("size:listed"));
  observation.set(either(narrated.time != 0, "heard:narrated", "heard:quoted"));
}

std::optional<Trait> agreement(const Pronoun& pronoun, const Entity& entity) {
  const Description& known = entity.description;
  const Genders genders = pronoun.genders;
  if (known.gender == plural) return (genders & plural) != 0 ? std::optional(Trait("agreement:same")) : std::nullopt;
  if (pronoun.person != "person:third")
    return either((genders & singular) != 0, "agreement:same", "agreement:unlikely");
  if ((genders & singular) == 0)
    return known.sort == "sort:group" ? std::optional(Trait("agreement:unlikely")) : std::nullopt;
  if ((genders & known.gender) != 0) return Trait("agreement:same");
  if (entity.noun_genders != 0) {
    if ((genders & (entity.noun_genders | known.sex)) != 0) return Trait("agreement:earlier");
    // A girl can be a neuter noun and a feminine pronoun.
    const bool natural = entity.noun_genders == neuter && known.is_animate() && known.sex == 0;
    return natural ? std::optional(Trait("agreement:unlikely")) : std::nullopt;
  }
  if ((genders & known.sex) != 0) return Trait("agreement:same");
  const bool lifeless = !known.is_animate() && known.sort != "sort:unknown";
  if ((genders & neuter) == 0) {
    if (known.sex != 0) return std::nullopt;
    return either(lifeless, "agreement:unlikely", "agreement:open");
  }
  if (known.sort == "sort:person" && genders == neuter) {
    return known.sex == 0 ? std::optional(Trait("agreement:unlikely")) : std::nullopt;
  }
  return either(lifeless && genders == neuter, "agreement:same", "agreement:open");
}

std::optional<Trait> agreement(const Description& description, const Entity& entity, Trait head) {
  const Description& known = entity.description;
  if (!description.individual.empty() && !known.individual.empty() && description.individual != known.individual) {
    return std::nullopt;
  }
  const bool numbers_differ = (description.gender == plural) != (known.gender == plural);
  const bool sexes_differ = (description.sex | known.sex) == (masculine | feminine);
  if (numbers_differ || sexes_differ)
    return head == "head:same" ? std::optional(Trait("agreement:unlikely")) : std::nullopt;
  const bool ages_differ = description.age != known.age && description.age != Age::unknown && known.age != Age::unknown;
  if (ages_differ && head != "head:same") return Trait("agreement:unlikely");
  if (description.sort == "sort:unknown" || known.sort == "sort:unknown") return Trait("agreement:open");
  if (description.sort != known.sort && head != "head:same") return Trait("agreement:unlikely");
  return either(description.sex == known.sex || description.sex == 0, "agreement:same", "agreement:open");
}

std::optional<Trait> compare_classes(const Description& description, const Entity& entity, Taxonomy& taxonomy) {
  const std::vector<Symbol>& known = entity.description.classes;
  if (description.classes.empty() || known.empty()) return Trait("ontology:unknown");
  const Symbol own = description.classes.front();
  Trait found = "ontology:compatible";
  for (const Symbol other : known) {
    if (taxonomy.subsumes(own, other)) return Trait("ontology:entailed");
    if (taxonomy.are_disjoint(own, other)) return std::nullopt;
    if (taxonomy.subsumes(other, own)) found = "ontology:narrower";
  }
  return found;
}

Trait compare_heads(const Description& own, const Description& known) {
  if (!own.individual.empty() && own.individual == known.individual) return "head:same";
  if (!own.names.empty()) {
    const auto shared = static_cast<std::size_t>(std::ranges::count_if(own.names, [&](const std::string& name) {
      return has_word(known.names, name) || has_word(known.nouns, name);
    }));
    if (shared > 0 && shared >= std::min(own.names.size(), known.names.size())) return "head:same";
    if (!known.names.empty()) return "head:rival";
  }
  Trait found = "head:different";
  for (const std::string& noun : own.nouns) {
    if (has_word(known.nouns, noun) || has_word(known.names, noun)) return "head:same";
    for (const std::string& other : known.nouns) {
      if (is_head_of(noun, other)) found = "head:shorter";
      if (is_head_of(other, noun) && found != "head:shorter") found = "head:longer";
    }
  }
  return found;
}

Trait compare_usage(const Description& own, const Entity& entity) {
  const bool usual = entity.heads.empty() || entity.times_called(own.head()) * 2 > entity.usual_head().count;
  return either(usual, "usage:usual", "usage:rare");
}

Trait compare_modifiers(const Description& own, const Description& known) {
  bool marked = false;
  bool shared = false;
  for (std::size_t row = 0; row < own.contrasts.size(); ++row) {
    if (own.contrasts[row] == 0) continue;
    if (known.contrasts[row] != 0 && known.contrasts[row] != own.contrasts[row]) return "modifiers:contrary";
    (known.contrasts[row] == 0 ? marked : shared) = true;
  }
  if (shared || std::ranges::find_first_of(own.modifiers, known.modifiers) != own.modifiers.end())
    return "modifiers:known";
  if (marked) return "modifiers:marked";
  return either(own.modifiers.empty(), "modifiers:none", "modifiers:new");
}

}  // namespace situate::entities

// The binary files that we store, damaged in any way that their checksums do not show.

#include "base/source.hpp"
#include "fuzz/pattern_run.hpp"
#include "fuzz/target.hpp"
#include "lexicon/stem_file.hpp"

namespace situate::fuzz {
namespace {

constexpr std::size_t checksum_digits = 16;
constexpr std::size_t stem_filter_bytes = std::size_t{1} << 19U;

void read_weights(std::string_view bytes) {
  const Model model = Model::from_bytes(std::string(bytes) + Model::checksum(bytes), "weights.bin");
  Parser(small_grammar(), model).parse(small_sentence(), {.reasons = true});
}

std::string small_weights() {
  Model model;
  model.relation_names = {Symbol("nsubj"), Symbol("det")};
  model.entries.set(1, -2);
  model.productions = model.scouts = model.entries_in_capitals = Weights(3);
  const std::string bytes = model.to_bytes();
  return bytes.substr(0, bytes.size() - checksum_digits);
}

void read_name_weights(std::string_view bytes) {
  as_file(bytes, "names.bin");
  run_patterns({{as_file("person :< anything. label(person, 'PER'). tagger('names.bin').", "tagger.patterns")}});
}

void read_compiled_names(std::string_view bytes) { run_patterns({{}, {}, as_file(bytes, "de.names")}); }

/// The filter at the end is too long for an input, so one is added that lets all keys through.
void read_stems(std::string_view bytes) {
  const StemFile file(as_file(std::string(bytes).append(stem_filter_bytes, '\xFF'), "de.lexicon"));
  std::ignore = file.find("haus");
  for (std::size_t index = 0; index < file.size(); ++index) std::ignore = file.find(file.at(index).key);
}

std::string saved(const std::function<void(const std::filesystem::path&)>& save) {
  const std::filesystem::path file = as_file("", "saved");
  save(file);
  return read_file(file);
}

Target stored_target() {
  const patterns::NameModel names({Symbol("PER")}, std::array{1U, 7U}, std::array{1.F, -2.F});
  const patterns::Gazetteer list(std::vector<patterns::Listing>{{"Anna Keller", "person"}, {"*ück", "luck & n:1"}});
  const std::vector<Stem> stems{{"haus", "Haus", "noun", "gender:n"}, {"geh", "gehen", "verb", ""}};
  const std::string lexicon = saved([&](const auto& file) { write_stem_file(file, stems); });
  return {{},
          {{read_weights,
            {small_weights(), "situate weights 1\n\x01\x03obj\x02\x01\x01\x05\x02\x01\x02\x04\1\1\1\2\1\1\1\2"}},
           {read_name_weights, {saved([&](const auto& file) { names.save(file); })}},
           {read_compiled_names, {saved([&](const auto& file) { list.save(file); })}},
           {read_stems, {lexicon.substr(0, lexicon.size() - stem_filter_bytes)}}}};
}

const bool has_stored = add_target("stored", stored_target);

}  // namespace
}  // namespace situate::fuzz

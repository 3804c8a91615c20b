#include "patterns/name_model.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "base/output_file.hpp"
#include "base/rows.hpp"
#include "patterns/stored.hpp"

namespace situate::patterns {
namespace {

constexpr std::string_view model_format = "situate name weights 1\n";
constexpr float weight_unit = 256;
constexpr float least_weight = 0.04F;

}  // namespace

NameModel::NameModel(std::vector<Symbol> labels, std::span<const std::uint32_t> features,
                     std::span<const float> weights)
    : labels_(std::move(labels)) {
  for (std::size_t index = 0; index < features.size(); ++index) {
    const std::span<const float> row = weights.subspan(index * labels_.size(), labels_.size());
    if (std::ranges::all_of(row, [](float weight) { return std::abs(weight) < least_weight; })) continue;
    features_.push_back(features[index]);
    for (const float weight : row) {
      weights_.push_back(static_cast<std::int16_t>(std::lround(std::clamp(weight, -100.F, 100.F) * weight_unit)));
    }
  }
  index();
}

NameModel::NameModel(const std::filesystem::path& file) {
  StoredArrays stored(file, model_format,
                      "not weights for names of this release; make them with `situate train-names`");
  std::string labels;
  stored.read(labels);
  stored.read(features_);
  stored.read(weights_);
  for (const std::string_view label : split_at(labels, " ")) labels_.emplace_back(label);
  stored.require(!labels_.empty() && weights_.size() == features_.size() * labels_.size());
  index();
}

void NameModel::save(const std::filesystem::path& file) const {
  std::string labels;
  for (const Symbol label : labels_) labels += label.text() + ' ';
  OutputFile output(file);
  output.stream() << model_format;
  write_array(output.stream(), labels);
  write_array(output.stream(), features_);
  write_array(output.stream(), weights_);
  output.commit();
}

void NameModel::index() {
  slots_.resize(std::bit_ceil(2 * features_.size() + 1));
  for (std::uint32_t row = 0; row < features_.size(); ++row) {
    std::size_t place = features_[row] >> 1U;
    while (slots_[place & (slots_.size() - 1)].feature != 0) ++place;
    slots_[place & (slots_.size() - 1)] = {features_[row], row};
  }
}

std::vector<float> NameModel::scores(const Lattice& lattice) const {
  const std::size_t labels = labels_.size();
  const std::size_t mask = slots_.size() - 1;
  for (const std::uint32_t feature : lattice.features) __builtin_prefetch(&slots_[feature >> 1U & mask]);
  std::vector<float> sums(lattice.groups() * labels);
  for (std::size_t group = 0; group < lattice.groups(); ++group) {
    for (const std::uint32_t feature : lattice.features_of(group)) {
      std::size_t place = feature >> 1U & mask;
      while (slots_[place].feature != feature && slots_[place].feature != 0) place = (place + 1) & mask;
      if (slots_[place].feature == 0) continue;
      for (std::size_t label = 0; label < labels; ++label) {
        sums[group * labels + label] += static_cast<float>(weights_[slots_[place].row * labels + label]) / weight_unit;
      }
    }
  }
  return candidate_scores(lattice, sums, labels);
}

}  // namespace situate::patterns

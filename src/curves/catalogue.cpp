#include "curves/catalogue.h"

#include <stdexcept>

namespace srgm {

const Catalogue& catalogue() {
  static const Catalogue all = [] {
    Catalogue curves;
    for (const auto family : {hazard_curves, odds_curves, exponentiated_curves,
                              staged_curves, location_curves, unbounded_curves,
                              imperfect_curves, history_curves}) {
      const Catalogue members = family();
      curves.insert(curves.end(), members.begin(), members.end());
    }
    return curves;
  }();
  return all;
}

const CatalogueEntry& find_curve(const std::string& name) {
  for (const CatalogueEntry& entry : catalogue()) {
    if (entry.name == name) return entry;
  }
  throw std::invalid_argument("The engine has no curve named " + name + ".");
}

}  // namespace srgm

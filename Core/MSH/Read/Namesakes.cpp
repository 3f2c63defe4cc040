#include "Core/MSH/Read/Namesakes.h"

#include "Core/Base/Error.h"
#include "Core/MSH/Read/Sections.h"

namespace meshbridge::msh {
namespace {

/// Tells whether two sections of one step are rivals for its values. It reads their tags if it
/// must.
class Rivalry {
public:
  bool holds(const Section& a, const Section& b) {
    const bool areOfTwoRanks =
        a.contents != b.contents && a.contents->addsToMesh && b.contents->addsToMesh;
    if (areOfTwoRanks || a.data->partition.value_or(0) != b.data->partition.value_or(0))
      return false;
    const bool areInOneFile = &a.contents->file == &b.contents->file;
    if (areInOneFile && startAlike(*a.data, *b.data))
      return true;
    const Samples& first = samplesOf(*a.data);
    const Samples& second = samplesOf(*b.data);
    const auto [common, unlike] = countCommon(first, second);
    if (areInOneFile || common == 0)
      return common > 0;
    // The files of two ranks both have the nodes of their seam.
    return common == std::max(first.size(), second.size()) ||
           (common == std::min(first.size(), second.size()) && unlike > 0);
  }

private:
  /// The tag and the first value of each record.
  using Samples = std::vector<std::pair<Index, double>>;

  static bool startAlike(const DataSection& a, const DataSection& b) {
    const Samples first = readSamples(a, 1);
    const Samples second = readSamples(b, 1);
    return !first.empty() && !second.empty() && first[0].first == second[0].first;
  }

  /// A fault ends the list. It is reported when the values are read.
  static Samples readSamples(const DataSection& section, Index most) {
    Samples samples;
    Cursor in = section.records;
    try {
      while (!section.isDamaged && sizeOf(samples) < std::min(section.count, most)) {
        Cursor values = in;
        const Index tag = skipDataRecord(in, section);
        values.skip({.integers = section.place == Place::ElementNode ? 2 : 1}, 1, "the tags");
        samples.emplace_back(tag, values.real("a value"));
      }
    } catch (const Error&) {
      return samples;
    }
    return samples;
  }

  static bool hasLowerTag(const std::pair<Index, double>& a, const std::pair<Index, double>& b) {
    return a.first < b.first;
  }

  /// The tags that both have, and those of them with unlike values.
  static std::pair<std::size_t, std::size_t> countCommon(const Samples& a, const Samples& b) {
    std::pair<std::size_t, std::size_t> counts;
    for (auto one = a.begin(), other = b.begin(); one != a.end() && other != b.end();) {
      if (one->first < other->first) {
        one = std::lower_bound(one, a.end(), *other, hasLowerTag);
      } else if (other->first < one->first) {
        other = std::lower_bound(other, b.end(), *one, hasLowerTag);
      } else {
        ++counts.first;
        counts.second += (one++)->second != (other++)->second ? 1 : 0;
      }
    }
    return counts;
  }

  const Samples& samplesOf(const DataSection& section) {
    const auto [entry, isNew] = samples_.try_emplace(&section);
    if (isNew) {
      entry->second = readSamples(section, section.count);
      std::sort(entry->second.begin(), entry->second.end(), hasLowerTag);
    }
    return entry->second;
  }

  std::map<const DataSection*, Samples> samples_;
};

/// The sections of one step, by the view that each is a share of, and where those views went.
struct Slot {
  std::vector<Sections> claims;
  std::vector<std::size_t> views;
};

/// Returns the first of a step's claims that has no rival of the section, after adding it there.
std::size_t addClaim(const Section& section, Slot& slot, Rivalry& rivalry) {
  const auto isRival = [&](const Section& other) { return rivalry.holds(section, other); };
  std::size_t claim = 0;
  while (claim < slot.claims.size() &&
         std::any_of(slot.claims[claim].begin(), slot.claims[claim].end(), isRival))
    ++claim;
  slot.claims.resize(std::max(slot.claims.size(), claim + 1));
  slot.claims[claim].push_back(section);
  return claim;
}

} // namespace

std::vector<Sections> separateNamesakes(const Sections& sections) {
  std::map<std::tuple<Index, double, Index>, Slot> slots;
  std::vector<std::pair<Slot*, std::size_t>> claims;
  Rivalry rivalry;
  for (const Section& section : sections) {
    // The data of a file without a mesh competes with that of the first.
    Slot& slot = slots[{section.data->step, section.data->time,
                        std::max<Index>(section.contents->frame, 0)}];
    claims.emplace_back(&slot, addClaim(section, slot, rivalry));
  }
  // A step that n views have goes to the n latest, whether they come in turn or step by step.
  std::vector<Sections> views;
  for (std::size_t i = 0; i < sections.size(); ++i) {
    const auto [slot, claim] = claims[i];
    if (claim == slot->views.size()) {
      const std::size_t left = slot->claims.size() - claim;
      slot->views.push_back(std::max(views.size() - std::min(left, views.size()),
                                     claim == 0 ? 0 : slot->views.back() + 1));
      views.resize(std::max(views.size(), slot->views.back() + 1));
    }
    views[slot->views[claim]].push_back(sections[i]);
  }
  return views;
}

} // namespace meshbridge::msh

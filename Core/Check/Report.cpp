#include "Core/Check/Report.h"

#include <nlohmann/json.hpp>

namespace meshbridge {
namespace {

const char* verdictOf(const Checkup& checkup) {
  return checkup.isValid() ? "The mesh is sound" : "The mesh has faults";
}

} // namespace

Fields tableOf(const Checkup& checkup) {
  std::vector<std::string> aspects{verdictOf(checkup)};
  std::vector<std::string> sections{"Verdict"};
  std::vector<std::string> places{""};
  Buffer<Index> counts{0};
  for (const Finding& finding : checkup.findings) {
    aspects.push_back(finding.what);
    sections.emplace_back(finding.isFault ? "Fault" : "Note");
    places.push_back(finding.where());
    counts.push_back(finding.count);
    counts[0] += finding.isFault ? finding.count : 0;
  }
  Fields table;
  table.add({"Aspect", 1, std::move(aspects)});
  table.add({"Count", 1, std::move(counts)});
  table.add({"Section", 1, std::move(sections)});
  table.add({"Where", 1, std::move(places)});
  return table;
}

std::string jsonOf(const Checkup& checkup) {
  using Json = nlohmann::ordered_json;
  Json all{{"valid", checkup.isValid()},
           {"verdict", verdictOf(checkup)},
           {"faults", Json::array()},
           {"notes", Json::array()}};
  for (const Finding& finding : checkup.findings)
    all[finding.isFault ? "faults" : "notes"].push_back({{"what", finding.what},
                                                         {"count", finding.count},
                                                         {"where", finding.places},
                                                         {"text", finding.text()}});
  return all.dump(2, ' ', false, Json::error_handler_t::replace);
}

} // namespace meshbridge

#include "Core/Format/SeriesFile.h"

#include "Core/Base/Error.h"
#include "Core/Base/Text.h"
#include "Core/IO/InputFile.h"
#include "Core/IO/OutputFile.h"

#include <filesystem>
#include <fmt/core.h>
#include <map>
#include <nlohmann/json.hpp>

namespace meshbridge {
namespace {

nlohmann::json parseSeries(InputFile& file) {
  const std::string_view text = file.text();
  try {
    return nlohmann::json::parse(text, nullptr, true, true);
  } catch (const nlohmann::json::parse_error& error) {
    file.failAtLine(text.data() + std::min(error.byte, text.size()), "this is not valid JSON");
  } catch (const nlohmann::json::exception&) {
    throw Error(file.path(), "a number is out of range");
  }
}

} // namespace

bool isSeriesFile(const std::string& path) {
  return lowerCase(path).ends_with(seriesEnding);
}

SeriesList readSeriesFile(const std::string& path) {
  InputFile file(path);
  const nlohmann::json root = parseSeries(file);
  const auto files = root.find("files");
  if (files == root.end() || !files->is_array() || files->empty())
    throw Error(path, "there is no list \"files\" with at least one entry");
  std::map<double, std::string> byTime;
  for (const nlohmann::json& entry : *files) {
    const std::string place = fmt::format("entry {} of \"files\"", byTime.size() + 1);
    const auto name = entry.find("name");
    const auto time = entry.find("time");
    if (name == entry.end() || !name->is_string() || time == entry.end() || !time->is_number())
      throw Error(path, place, R"(it needs a text "name" and a number "time")");
    const auto full = std::filesystem::path(path).parent_path() / name->get<std::string>();
    if (!byTime.emplace(time->get<double>(), full.string()).second)
      throw Error(path, place,
                  fmt::format("an earlier entry has the time {} too", time->get<double>()));
  }
  SeriesList list;
  for (auto& [time, name] : byTime) {
    list.times.push_back(time);
    list.paths.push_back(std::move(name));
  }
  return list;
}

void writeSeriesFile(const std::string& path, const SeriesList& list, StagedFiles& files) {
  nlohmann::json root{{"file-series-version", "1.0"}};
  for (std::size_t i = 0; i < list.paths.size(); ++i)
    root["files"].push_back({{"name", std::filesystem::path(list.paths[i]).filename().string()},
                             {"time", list.times[i]}});
  OutputFile file(files, path);
  file.write(root.dump(2, ' ', false, nlohmann::json::error_handler_t::replace) + "\n");
  file.close();
}

} // namespace meshbridge

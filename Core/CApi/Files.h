#pragma once

#include "Core/CApi/Job.h"

namespace meshbridge::capi {

inline constexpr std::array<std::pair<const char*, ReadSession::List>, 4> namedLists{
    {{"PointArrays", ReadSession::List::PointArrays},
     {"CellArrays", ReadSession::List::CellArrays},
     {"Groups", ReadSession::List::Groups},
     {"Dimensions", ReadSession::List::Dimensions}}};

/// Sets a session's paths and options.
void configure(ReadSession& session, const Json& request);

/// A file that a script names, with the options and selections that it gives.
class OpenFile {
public:
  /// Throws an Error if the file cannot be read, or lacks a name that is selected.
  OpenFile(const Json& request, Context& context);

  const std::string& path() { return session_.paths().front(); }
  const Format& format() const { return format_; }
  ReadSession& session() { return session_; }
  /// The time that the request gives.
  const std::optional<double>& time() const { return time_; }

private:
  const Format& format_;
  ReadSession session_;
  std::optional<double> time_;
};

/// The format of a file that must exist.
const Format& formatOfFile(const std::string& path);

} // namespace meshbridge::capi

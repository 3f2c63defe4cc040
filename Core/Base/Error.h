#pragma once

#include "Core/Base/Export.h"

#include <stdexcept>
#include <string>

namespace meshbridge {

/// A fault in a file or in what was asked: "wing.msh, line 812: element 77 uses node 9001, ...".
class MESHBRIDGE_EXPORT Error : public std::runtime_error {
public:
  /// `place` is like "line 812", "byte 4096" or "/tstt/nodes"; it may be empty.
  Error(std::string file, std::string place, std::string cause);
  Error(std::string file, std::string cause) : Error(std::move(file), "", std::move(cause)) {}

  const std::string& file() const { return file_; }
  const std::string& place() const { return place_; }
  const std::string& cause() const { return cause_; }

private:
  std::string file_;
  std::string place_;
  std::string cause_;
};

/// The user stopped the work.
class MESHBRIDGE_EXPORT Aborted : public Error {
public:
  Aborted() : Error("", "stopped on request") {}
};

/// The message for the exception being handled, naming `file` where the exception does not.
MESHBRIDGE_EXPORT std::string describeCurrentException(const std::string& file);

} // namespace meshbridge

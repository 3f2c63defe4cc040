#include "Core/Base/Error.h"

#include <new>

namespace meshbridge {
namespace {

std::string compose(const std::string& file, const std::string& place, const std::string& cause) {
  const std::string where = file.empty() || place.empty() ? file + place : file + ", " + place;
  return where.empty() ? cause : where + ": " + cause;
}

} // namespace

Error::Error(std::string file, std::string place, std::string cause)
    : std::runtime_error(compose(file, place, cause)), file_(std::move(file)),
      place_(std::move(place)), cause_(std::move(cause)) {}

std::string describeCurrentException(const std::string& file) {
  try {
    throw;
  } catch (const Error& error) {
    return compose(error.file().empty() ? file : error.file(), error.place(), error.cause());
  } catch (const std::bad_alloc&) {
    return compose(file, "", "there is not enough memory");
  } catch (const std::exception& error) {
    return compose(file, "", std::string("internal error: ") + error.what());
  } catch (...) {
    return compose(file, "", "internal error");
  }
}

} // namespace meshbridge

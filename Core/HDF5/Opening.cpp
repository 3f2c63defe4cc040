#include "Core/HDF5/Opening.h"

#include "Core/Base/Error.h"

#include <hdf5.h>

namespace meshbridge::hdf5 {
namespace {

bool tellsOfWriter(const std::string& cause) {
  return cause.find("already open") != std::string::npos;
}

bool tellsOfLock(const std::string& cause) {
  return cause.find(" lock") != std::string::npos;
}

/// Has HDF5 read `bytes` where they are, which takes no lock. Nothing writes to them.
void lendImage(Id settings, std::string_view bytes) {
  H5FD_file_image_callbacks_t callbacks{};
  callbacks.image_malloc = [](std::size_t, H5FD_file_image_op_t, void* image) { return image; };
  callbacks.image_memcpy = [](void* target, const void*, std::size_t, H5FD_file_image_op_t, void*) {
    return target;
  };
  callbacks.image_free = [](void*, H5FD_file_image_op_t, void*) -> herr_t { return 0; };
  callbacks.udata_copy = [](void* image) { return image; };
  callbacks.udata_free = [](void*) -> herr_t { return 0; };
  callbacks.udata = const_cast<char*>(bytes.data());
  H5Pset_fapl_core(settings, 1, false);
  H5Pset_file_image_callbacks(settings, &callbacks);
  H5Pset_file_image(settings, callbacks.udata, bytes.size());
}

/// Has HDF5 pass over a writer's mark in the superblock, as h5clear does, but in memory only.
void ignoreWritersMark(Id settings) {
  constexpr const char* property = "clear_status_flags";
  hbool_t ignores = true;
  if (H5Pexist(settings, property) > 0)
    H5Pset(settings, property, &ignores);
}

} // namespace

bool hasSignature(const InputFile& input) {
  constexpr std::string_view signature = "\x89HDF\r\n\x1a\n";
  std::string bytes(signature.size(), '\0');
  for (Index at = 0; at + sizeOf(bytes) <= input.size(); at = std::max<Index>(512, 2 * at)) {
    input.read(at, bytes.data(), sizeOf(bytes));
    if (bytes == signature)
      return true;
  }
  return false;
}

Handle openForReading(InputFile& input, Context& context) {
  const std::string& path = input.path();
  if (!hasSignature(input))
    throw Error(path, input.size() == 0 ? "the file is empty" : "this is not an HDF5 file");
  const Handle settings(H5Pcreate(H5P_FILE_ACCESS));
  // Locks fail on many cluster file systems, and would get in the way of a running solver.
  H5Pset_file_locking(settings.id(), false, true);
  Handle file;
  std::string cause;
  const auto open = [&](const std::string& name) {
    const Id opened = H5Fopen(name.c_str(), H5F_ACC_RDONLY, settings.id());
    cause = opened < 0 ? lastError() : "";
    file = Handle(opened);
  };
  open(path);

  // HDF5_USE_FILE_LOCKING overrides that setting. An image must have the name of no file.
  const std::string imageName = path + "/image";
  const bool isLocked = tellsOfLock(cause) || tellsOfWriter(cause);
  if (isLocked) {
    lendImage(settings.id(), input.bytes());
    open(imageName);
  }
  if (tellsOfWriter(cause)) {
    ignoreWritersMark(settings.id());
    open(imageName);
    if (file.isValid())
      context.warn(path, "another program has the file open for writing, or ended without closing "
                         "it; what it has not yet written is missing");
  }
  if (!file.isValid())
    throw Error(path,
                (isLocked ? "another program has locked the file, and not finished writing it: "
                          : "the file is damaged or incomplete: ") +
                    cause);
  return file;
}

} // namespace meshbridge::hdf5

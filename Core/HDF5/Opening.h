#pragma once

#include "Core/Base/Context.h"
#include "Core/HDF5/Handle.h"
#include "Core/IO/InputFile.h"

namespace meshbridge::hdf5 {

bool hasSignature(const InputFile& input);

/// Opens an HDF5 file for reading, even one that another program has locked or is writing to.
/// `input` must outlive the result. Throws an Error if that fails.
Handle openForReading(InputFile& input, Context& context);

} // namespace meshbridge::hdf5

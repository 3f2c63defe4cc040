#include "Core/HDF5/Driver.h"

#include <hdf5.h>
#include <new>

namespace meshbridge::hdf5 {

/// A virtual file driver, in HDF5's terms.
struct Driver::Callbacks {
  /// HDF5 hands the first member to the callbacks.
  struct Opened {
    H5FD_t base;
    Driver* driver;
  };

  static Driver& of(const H5FD_t* file) { return *reinterpret_cast<const Opened*>(file)->driver; }

  template <class Work>
  static herr_t attempt(Driver& driver, const Work& work) noexcept {
    try {
      if (driver.file_ != nullptr && !driver.failure_)
        work(*driver.file_);
    } catch (...) {
      driver.failure_ = std::current_exception();
    }
    return 0;
  }

  static H5FD_t* open(const char* /*name*/, unsigned /*flags*/, hid_t settings, haddr_t /*most*/) {
    const auto* driver = static_cast<Driver* const*>(H5Pget_driver_info(settings));
    return driver != nullptr ? reinterpret_cast<H5FD_t*>(new (std::nothrow) Opened{{}, *driver})
                             : nullptr;
  }

  static herr_t close(H5FD_t* file) {
    delete reinterpret_cast<Opened*>(file);
    return 0;
  }

  static herr_t query(const H5FD_t* /*file*/, unsigned long* features) {
    *features = H5FD_FEAT_AGGREGATE_METADATA | H5FD_FEAT_AGGREGATE_SMALLDATA;
    return 0;
  }

  static haddr_t getEnd(const H5FD_t* file, H5FD_mem_t /*kind*/) { return of(file).size_; }

  static herr_t setEnd(H5FD_t* file, H5FD_mem_t /*kind*/, haddr_t end) {
    of(file).size_ = static_cast<Index>(end);
    return 0;
  }

  static herr_t read(H5FD_t* file, H5FD_mem_t /*kind*/, hid_t /*transfer*/, haddr_t at,
                     std::size_t size, void* bytes) {
    std::fill_n(static_cast<char*>(bytes), size, 0);
    return attempt(of(file), [&](const OutputFile& output) {
      output.readAt(static_cast<Index>(at), static_cast<char*>(bytes), static_cast<Index>(size));
    });
  }

  static herr_t write(H5FD_t* file, H5FD_mem_t kind, hid_t /*transfer*/, haddr_t at,
                      std::size_t size, const void* bytes) {
    if (of(file).findsPlace_ && kind == H5FD_MEM_DRAW) {
      of(file).place_ = static_cast<Index>(at);
      return 0;
    }
    return attempt(of(file), [&](const OutputFile& output) {
      output.writeAt(static_cast<Index>(at), static_cast<const char*>(bytes),
                     static_cast<Index>(size));
    });
  }

  static H5FD_class_t table() {
    H5FD_class_t table{.fl_map = H5FD_FLMAP_DICHOTOMY};
#ifdef H5FD_CLASS_VERSION
    table.version = H5FD_CLASS_VERSION;
    table.value = 511; // of those that HDF5 leaves to drivers that are not registered with it
#endif
    table.name = "meshbridge";
    table.maxaddr = INT64_MAX;
    table.fc_degree = H5F_CLOSE_WEAK;
    table.fapl_size = sizeof(void*);
    table.open = open;
    table.close = close;
    table.query = query;
    table.get_eoa = table.get_eof = getEnd;
    table.set_eoa = setEnd;
    table.read = read;
    table.write = write;
    return table;
  }
};

Driver::Driver(const OutputFile* file) : file_(file) {
  const H5FD_class_t table = Callbacks::table();
  registration_ = Handle(H5FDregister(&table));
}

void Driver::attachTo(Id settings) {
  Driver* const self = this;
  // What stays in the cache is never read back, not even after a failure.
  H5AC_cache_config_t cache{.version = H5AC__CURR_CACHE_CONFIG_VERSION};
  const bool isSet = H5Pset_driver(settings, registration_.id(), &self) >= 0 &&
                     H5Pget_mdc_config(settings, &cache) >= 0;
  cache.evictions_enabled = false;
  cache.incr_mode = H5C_incr__off;
  cache.flash_incr_mode = H5C_flash_incr__off;
  cache.decr_mode = H5C_decr__off;
  if (!isSet || H5Pset_mdc_config(settings, &cache) < 0)
    throw std::logic_error("HDF5 refuses our file driver: " + lastError());
}

Index Driver::findPlace(const std::function<void()>& write) {
  findsPlace_ = true;
  place_ = -1;
  write();
  findsPlace_ = false;
  if (place_ < 0)
    throw std::logic_error("HDF5 has held back a chunk");
  return place_;
}

void Driver::check() const {
  if (failure_)
    std::rethrow_exception(failure_);
}

} // namespace meshbridge::hdf5

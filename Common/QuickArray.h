// ParaView asks every array for its ranges before it shows anything. Debian's VTK takes 0.5 s for
// those of 2 million cells, and on one thread.
#pragma once

#include "Core/Base/Parallel.h"

#include <vtkSmartPointer.h>
#include <vtkVariantArray.h>

#include <cmath>
#include <mutex>

namespace meshbridge {

struct Extremes {
  double low = HUGE_VAL;
  double high = -HUGE_VAL;

  /// Both pass over NaN, as VTK does.
  void add(double value) { add({value, value}); }
  void add(Extremes other) {
    low = other.low < low ? other.low : low;
    high = other.high > high ? other.high : high;
  }
};

/// An array that finds its ranges on all threads. To VTK it is a plain `Base`, and so are its
/// copies. Infinities and short arrays are left to VTK.
template <class Base>
class QuickArray : public Base {
  using Value = typename Base::ValueType;

public:
  static Base* New() {
    auto* array = new QuickArray;
    array->InitializeObjectBase();
    return array;
  }

  /// A legend asks for these. VTK looks at each value, and groups come in long runs.
  void GetProminentComponentValues(int component, vtkVariantArray* values, double uncertainty,
                                   double prominence) override {
    if (this->NumberOfComponents != 1 || prominence > 0 || this->MaxId < 0)
      return Base::GetProminentComponentValues(component, values, uncertainty, prominence);
    const auto runs = vtkSmartPointer<Base>::New();
    const Value* own = this->GetPointer(0);
    for (Index i = 0; i <= this->MaxId; ++i)
      if (i == 0 || own[i] != own[i - 1])
        runs->InsertNextValue(own[i]);
    runs->SetMaxDiscreteValues(this->GetMaxDiscreteValues());
    runs->GetProminentComponentValues(component, values, uncertainty, prominence);
  }

protected:
  using Flags = unsigned char;
  using Base::ComputeFiniteScalarRange;
  using Base::ComputeFiniteVectorRange;
  using Base::ComputeScalarRange;
  using Base::ComputeVectorRange;

  bool ComputeScalarRange(double* ranges, const Flags* ghosts, Flags skipped) override {
    return ofComponents(ranges, ghosts, skipped) ||
           Base::ComputeScalarRange(ranges, ghosts, skipped);
  }
  bool ComputeFiniteScalarRange(double* ranges, const Flags* ghosts, Flags skipped) override {
    return ofComponents(ranges, ghosts, skipped) ||
           Base::ComputeFiniteScalarRange(ranges, ghosts, skipped);
  }
  bool ComputeVectorRange(double* range, const Flags* ghosts, Flags skipped) override {
    return ofLengths(range, ghosts, skipped) || Base::ComputeVectorRange(range, ghosts, skipped);
  }
  bool ComputeFiniteVectorRange(double* range, const Flags* ghosts, Flags skipped) override {
    return ofLengths(range, ghosts, skipped) ||
           Base::ComputeFiniteVectorRange(range, ghosts, skipped);
  }

private:
  bool ofComponents(double* ranges, const Flags* ghosts, Flags skipped) {
    for (Index component = 0; component < this->NumberOfComponents; ++component)
      if (!find(ranges + 2 * component, ghosts, skipped,
                [component](const Value* tuple) { return tuple[component]; }))
        return false;
    return true;
  }

  bool ofLengths(double* range, const Flags* ghosts, Flags skipped) {
    const auto squared = [width = this->NumberOfComponents](const Value* tuple) {
      double sum = 0;
      for (int i = 0; i < width; ++i)
        sum += static_cast<double>(tuple[i]) * static_cast<double>(tuple[i]);
      return sum;
    };
    if (!find(range, ghosts, skipped, squared))
      return false;
    range[0] = std::sqrt(range[0]);
    range[1] = std::sqrt(range[1]);
    return true;
  }

  template <class Measure>
  bool find(double* range, const Flags* ghosts, Flags skipped, const Measure& measure) {
    const Index count = this->GetNumberOfTuples();
    const Index width = this->NumberOfComponents;
    if (count < 256)
      return false;
    const Value* values = this->GetPointer(0);
    Extremes all;
    std::mutex mutex;
    parallelFor(count, 1 << 17, [&](Index first, Index end) {
      Extremes own;
      for (Index i = first; i < end; ++i)
        if (ghosts == nullptr || (ghosts[i] & skipped) == 0)
          own.add(static_cast<double>(measure(values + i * width)));
      const std::lock_guard lock(mutex);
      all.add(own);
    });
    range[0] = all.low;
    range[1] = all.high;
    return std::isfinite(all.low) && std::isfinite(all.high);
  }
};

} // namespace meshbridge

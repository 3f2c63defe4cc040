// Everything that differs between versions of ParaView.
#pragma once

#include <vtkPVVersion.h>

#if __has_include(<vtkCompositePolyDataMapperDelegator.h>)
#include <vtkCompositePolyDataMapper.h>
namespace meshbridge {
using BlockMapper = vtkCompositePolyDataMapper;
}
#else
#include <vtkCompositePolyDataMapper2.h>
namespace meshbridge {
using BlockMapper = vtkCompositePolyDataMapper2;
}
#endif

namespace meshbridge {

inline constexpr bool groupDatasetsSkipsBlocks =
    PARAVIEW_VERSION_MAJOR == 5 && PARAVIEW_VERSION_MINOR < 12;

/// From 5.12 on, this property of a representation says which tree its selectors refer to.
inline constexpr const char* selectorTreeProperty = "Assembly";

/// From 5.13 on, a block can be coloured by an array of its own choice.
template <class Attributes>
void copyBlockColoring(Attributes* from, vtkDataObject* block, Attributes* to,
                       vtkDataObject* copy) {
  if constexpr (requires { from->HasBlockLookupTable(block); }) {
    const auto pass = [&](auto has, auto get, auto set) {
      if ((from->*has)(block))
        (to->*set)(copy, (from->*get)(block));
    };
#define MESHBRIDGE_PASS(name)                                                                      \
  pass(&Attributes::HasBlock##name, &Attributes::GetBlock##name, &Attributes::SetBlock##name)
    MESHBRIDGE_PASS(ScalarVisibility);
    MESHBRIDGE_PASS(UseLookupTableScalarRange);
    MESHBRIDGE_PASS(InterpolateScalarsBeforeMapping);
    MESHBRIDGE_PASS(ColorMode);
    MESHBRIDGE_PASS(ScalarMode);
    MESHBRIDGE_PASS(ArrayAccessMode);
    MESHBRIDGE_PASS(ArrayComponent);
    MESHBRIDGE_PASS(ArrayId);
    MESHBRIDGE_PASS(ArrayName);
    MESHBRIDGE_PASS(ScalarRange);
    MESHBRIDGE_PASS(FieldDataTupleId);
    MESHBRIDGE_PASS(LookupTable);
#undef MESHBRIDGE_PASS
  }
}

/// Reaches the one setting of the geometry filter that has no getter.
template <class Filter>
struct SplittingOf : Filter {
  static bool in(Filter* filter) { return filter->*(&SplittingOf::Splitting); }
};

/// The settings that the geometry filter has gained since 5.11.
template <class Filter>
void copyLaterSettings(Filter* from, Filter* to) {
  if constexpr (requires { from->GetMatchBoundariesIgnoringCellOrder(); })
    to->SetMatchBoundariesIgnoringCellOrder(from->GetMatchBoundariesIgnoringCellOrder());
  if constexpr (requires { from->GetGeneratePointNormals(); }) {
    to->SetGeneratePointNormals(from->GetGeneratePointNormals());
    to->SetFeatureAngle(from->GetFeatureAngle());
    to->SetSplitting(SplittingOf<Filter>::in(from));
  }
}

} // namespace meshbridge

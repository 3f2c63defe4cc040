#include "vtkMeshBridgeDisplay.h"

#include "FaceOverlay.h"
#include "SurfaceFilter.h"

#include <vtkCommand.h>
#include <vtkGeometryRepresentation.h>
#include <vtkObjectFactory.h>
#include <vtkPVLODActor.h>
#include <vtkPVRenderView.h>
#include <vtkRenderer.h>
#include <vtkWeakPointer.h>

namespace {

/// Reaches the two filters that ParaView lets subclasses replace.
struct Filters : vtkGeometryRepresentation {
  static constexpr auto surface = &Filters::GeometryFilter;
  static constexpr auto next = &Filters::MultiBlockMaker;
};

/// Keeps the overlay in the view of the representation that owns this observer.
class OverlayKeeper : public vtkCommand {
public:
  static OverlayKeeper* New() { return new OverlayKeeper; }

  void Execute(vtkObject* caller, unsigned long, void*) override {
    auto* representation = static_cast<vtkGeometryRepresentation*>(caller);
    auto* view = vtkPVRenderView::SafeDownCast(representation->GetView());
    overlay_->SetSource(representation->GetActor());
    moveTo(view != nullptr ? view->GetRenderer() : nullptr);
  }

protected:
  ~OverlayKeeper() override { moveTo(nullptr); }

private:
  void moveTo(vtkRenderer* renderer) {
    if (renderer_ != nullptr && renderer_ != renderer)
      renderer_->RemoveViewProp(overlay_);
    renderer_ = renderer;
    if (renderer != nullptr)
      renderer->AddViewProp(overlay_);
  }

  vtkNew<meshbridge::FaceOverlay> overlay_;
  vtkWeakPointer<vtkRenderer> renderer_;
};

} // namespace

vtkStandardNewMacro(vtkMeshBridgeDisplay);

void vtkMeshBridgeDisplay::Adapt(vtkObject* object) {
  auto* representation = vtkGeometryRepresentation::SafeDownCast(object);
  if (representation == nullptr)
    return;
  vtkAlgorithm*& filter = representation->*Filters::surface;
  if (std::string_view(filter->GetClassName()) != "vtkPVGeometryFilter")
    return;
  auto* own = meshbridge::SurfaceFilter::New();
  own->CopySettings(static_cast<vtkPVGeometryFilter*>(filter));
  (representation->*Filters::next)->SetInputConnection(own->GetOutputPort());
  std::exchange(filter, own)->Delete();
  representation->AddObserver(vtkCommand::UpdateDataEvent, vtkNew<OverlayKeeper>());
  representation->MarkModified();
}

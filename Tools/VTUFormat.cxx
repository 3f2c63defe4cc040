#include "VTUFormat.h"

#include "GridToMesh.h"
#include "MeshToGrid.h"

#include "Core/Base/Error.h"
#include "Core/Base/Text.h"
#include "Core/IO/InputFile.h"
#include "Core/IO/OutputFile.h"

#include <vtkInformation.h>
#include <vtkLogger.h>
#include <vtkNew.h>
#include <vtkStringOutputWindow.h>
#include <vtkUnstructuredGrid.h>
#include <vtkXMLUnstructuredGridReader.h>
#include <vtkXMLUnstructuredGridWriter.h>

namespace meshbridge::tool {
namespace {

constexpr const char* timeArray = "TimeValue";

/// Runs a VTK algorithm, and throws its first error as an Error.
void runQuietly(vtkAlgorithm* algorithm, const std::string& path, const std::string& advice = {}) {
  const vtkNew<vtkStringOutputWindow> window;
  vtkOutputWindow::SetInstance(window);
  vtkLogger::SetStderrVerbosity(vtkLogger::VERBOSITY_OFF);
  algorithm->Update();
  const std::string log = window->GetOutput();
  const std::size_t error = log.find("ERROR");
  if (error == std::string::npos)
    return;
  // The message follows the source line, the class and its address.
  const std::size_t start = std::min(log.find("): ", error), log.size() - 3) + 3;
  throw Error(path, std::string(trim(log.substr(start, log.find('\n', start) - start))) + advice);
}

class VTUSource : public Source {
public:
  explicit VTUSource(std::string path) : path_(std::move(path)) {}

  Description describe(Context& context) override {
    const vtkNew<vtkXMLUnstructuredGridReader> reader;
    reader->SetFileName(path_.c_str());
    const bool isAppended = readHead(path_).find("format=\"appended\"") != std::string::npos;
    runQuietly(reader, path_,
               isAppended ? " (some builds of VTK cannot read Appended mode; save as Binary)" : "");
    Losses losses;
    try {
      mesh_ = gridToMesh(reader->GetOutput(), losses);
    } catch (const Error& error) {
      throw Error(path_, error.cause());
    }
    if (!losses.empty())
      context.omit(path_, "read with changes: " + losses.summary());

    Description description;
    for (const Group& group : mesh_.groups)
      description.groups.push_back(group.name);
    if (const Field* time = mesh_.meshFields.find(timeArray);
        time != nullptr && !time->values.isText() && time->values.size() == 1) {
      description.times = {time->values.number(0)};
      mesh_.meshFields.remove(timeArray);
    }
    return description;
  }

  Part readMesh(const Request&, Context&) override { return {mesh_}; }

private:
  std::string path_;
  Mesh mesh_;
};

class VTUSink : public Sink {
public:
  explicit VTUSink(std::string path) : path_(std::move(path)) {}

  void write(Mesh mesh, Saving& saving) override {
    const vtkNew<vtkUnstructuredGrid> grid;
    if (mesh.time)
      mesh.meshFields.add({timeArray, 1, Buffer<double>{*mesh.time}});
    escapeNames(mesh, saving.losses);
    meshToGrid(std::move(mesh), grid);
    const vtkNew<vtkXMLUnstructuredGridWriter> writer;
    writer->SetInputData(grid);
    writer->SetDataModeToBinary();
    writer->SetHeaderTypeToUInt64();
    writer->SetCompressionLevel(1);
    writer->WriteToOutputStringOn();
    runQuietly(writer, path_);
    OutputFile file(saving.files, path_);
    file.write(writer->GetOutputString());
    file.close();
  }

private:
  /// VTK puts the name of an array into the XML as it is.
  static void escapeNames(Mesh& mesh, Losses& losses) {
    for (Fields* fields : {&mesh.pointFields, &mesh.cellFields, &mesh.meshFields})
      for (Field& field : *fields) {
        std::string escaped;
        for (const char c : field.name)
          if (std::string_view("\"&<>\t\n\r").find(c) != std::string_view::npos)
            escaped += "&#" + std::to_string(c) + ";";
          else if (static_cast<unsigned char>(c) >= ' ')
            escaped += c;
          else
            losses.addNamed("control characters dropped from names", field.name);
        field.name = escaped;
      }
  }

  std::string path_;
};

} // namespace

Format makeVTUFormat() {
  return {.name = "VTU",
          .open = [](const std::string& path, const Options&) -> std::unique_ptr<Source> {
            return std::make_unique<VTUSource>(path);
          },
          .create = [](const std::string& path, const Options&) -> std::unique_ptr<Sink> {
            return std::make_unique<VTUSink>(path);
          },
          .holdsAnyArray = true};
}

} // namespace meshbridge::tool

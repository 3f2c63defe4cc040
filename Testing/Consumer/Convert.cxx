// Saves an MSH file as H5M, with the VTK classes.
#include <vtkH5MWriter.h>
#include <vtkMSHReader.h>
#include <vtkNew.h>

#include <iostream>

int main(int count, char** arguments) {
  if (count != 3) {
    std::cerr << "usage: convert IN.msh OUT.h5m\n";
    return 2;
  }
  const vtkNew<vtkMSHReader> reader;
  reader->SetFileName(arguments[1]);
  const vtkNew<vtkH5MWriter> writer;
  writer->SetInputConnection(reader->GetOutputPort());
  writer->SetFileName(arguments[2]);
  return writer->Write() != 0 ? 0 : 1;
}

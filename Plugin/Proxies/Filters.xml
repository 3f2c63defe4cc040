<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="CheckMesh" class="vtkCheckMesh" label="Check Mesh">
      <Documentation short_help="Colour the faults of a mesh." long_help="Colour the faults of a mesh.">
        Looks for cells that a solver cannot use, and for faults in the volumes of a DAGMC model.
        The first output is the input, with the cell array Fault and the field data Valid. The
        second holds the faulty cells, and the third is a table that sums up.
      </Documentation>
      <?include Filter.xml?>
      <OutputPort name="Mesh" index="0"/>
      <OutputPort name="Faulty Cells" index="1"/>
      <OutputPort name="Summary" index="2"/>
      <Hints>
        <ShowInMenu category="MeshBridge"/>
        <View type="SpreadSheetView" port="2"/>
        <MeshBridgeResult array="Fault" faulty="1"/>
      </Hints>
    </SourceProxy>

    <SourceProxy name="FilledSlice" class="vtkFilledSlice" label="Filled Slice">
      <Documentation short_help="Cut closed surfaces, and fill each volume."
          long_help="Cut closed surfaces, and fill each volume.">
        Shows the materials of a DAGMC model, or of any groups that are closed surfaces, in section.
        The cells have the arrays Volume, GroupId and Density. A volume that leaks is left as an
        outline.
      </Documentation>
      <?include Filter.xml?>
      <DoubleVectorProperty name="Origin" command="SetOrigin" number_of_elements="3"
          default_values="0 0 0" animateable="1">
        <BoundsDomain name="range" mode="normal" default_mode="mid">
          <RequiredProperties>
            <Property function="Input" name="Input"/>
          </RequiredProperties>
        </BoundsDomain>
        <Documentation>A point of the plane. At first it is the middle of the mesh.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Normal" command="SetNormal" number_of_elements="3"
          default_values="0 0 1" animateable="1">
        <Documentation>The direction that the plane faces.</Documentation>
      </DoubleVectorProperty>
      <PropertyGroup label="Plane" panel_widget="InteractivePlane">
        <Property function="Origin" name="Origin"/>
        <Property function="Normal" name="Normal"/>
        <Property function="Input" name="Input"/>
      </PropertyGroup>
      <Hints>
        <MeshBridgeResult array="GroupId"/>
        <ShowInMenu category="MeshBridge"/>
      </Hints>
    </SourceProxy>

    <SourceProxy name="MeasureVolumes" class="vtkMeasureVolumes" label="Measure Volumes">
      <Documentation short_help="List the volumes, and the totals by material."
          long_help="List the volumes, and the totals by material.">
        A table of the id, material, density, size, area and bounds of each volume of a DAGMC model.
        For another mesh, it lists the volumes that saving it as a DAGMC model would give.
      </Documentation>
      <?include Filter.xml?>
      <Hints>
        <ShowInMenu category="MeshBridge"/>
        <View type="SpreadSheetView"/>
        <Visibility replace_input="0"/>
      </Hints>
    </SourceProxy>

    <SourceProxy name="RenameGroups" class="vtkRenameGroups" label="Rename Groups">
      <Documentation short_help="Rename and join groups." long_help="Rename and join groups.">
        Gives groups other names, which a save then writes in any format.
      </Documentation>
      <?include Filter.xml?>
      <?options filter RenameGroups?>
      <Hints>
        <ShowInMenu category="MeshBridge"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>

<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="CompareMeshes" class="vtkCompareMeshes" label="Compare Meshes">
      <Documentation short_help="Show how a mesh differs from a reference."
          long_help="Show how a mesh differs from a reference.">
        Matches points by position and cells by their points, whatever the numbering. The first
        output is the input, with the cell array Status and the field data Equal. The second holds
        the cells of the reference that the input lacks, the third is a table that sums up, and the
        fourth holds the cells that differ. Equal covers all time steps.
      </Documentation>
      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type" composite_data_supported="1">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <Documentation>The mesh to check, such as the result of a conversion.</Documentation>
      </InputProperty>
      <InputProperty name="Reference" command="SetReferenceConnection">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type" composite_data_supported="1">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <Documentation>The mesh that the input should equal.</Documentation>
      </InputProperty>
      <?options comparing?>
      <OutputPort name="Mesh" index="0"/>
      <OutputPort name="Missing Cells" index="1"/>
      <OutputPort name="Summary" index="2"/>
      <OutputPort name="Faulty Cells" index="3"/>
      <Hints>
        <ShowInMenu category="MeshBridge"/>
        <View type="SpreadSheetView" port="2"/>
        <MeshBridgeResult array="Status" missing="1" faulty="3"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>

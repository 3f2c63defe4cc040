<!-- The properties that all readers and all writers inherit. Hints are not inherited. -->
<ServerManagerConfiguration>
  <ProxyGroup name="meshbridge_base">
    <SourceProxy name="Reader" class="vtkMeshBridgeReader">
      <StringVectorProperty name="FileName" command="AddFileName"
          clean_command="RemoveAllFileNames" repeat_command="1" number_of_elements="0"
          animateable="0" panel_visibility="never">
        <FileListDomain name="files"/>
        <Documentation>The file to read. Several files play as a series in time.</Documentation>
      </StringVectorProperty>
      <DoubleVectorProperty name="TimestepValues" information_only="1" repeatable="1">
        <TimeStepsInformationHelper/>
        <Documentation>The times that the file has.</Documentation>
      </DoubleVectorProperty>
      <Property name="Reload" command="Reload" panel_visibility="never">
        <Documentation>Opens the files anew.</Documentation>
      </Property>
      <StringVectorProperty name="GroupsInfo" command="GetGroupNames" information_only="1">
        <StringArrayHelper/>
      </StringVectorProperty>
      <!-- Only the ticked names. With a state for each, ParaView takes quadratic time. -->
      <StringVectorProperty name="Groups" label="Groups" command="AddGroup"
          clean_command="ResetGroupArrays" repeat_command="1" number_of_elements="0"
          number_of_elements_per_command="1">
        <StringListDomain name="array_list">
          <RequiredProperties>
            <Property function="ArrayList" name="GroupsInfo"/>
          </RequiredProperties>
        </StringListDomain>
        <Hints>
          <NoDefault/>
        </Hints>
        <Documentation>Tick groups to read only those. With none ticked, the whole mesh is read.</Documentation>
      </StringVectorProperty>
      <PropertyGroup name="Groups" label="Groups" panel_widget="ArrayStatus">
        <Property name="Groups"/>
      </PropertyGroup>
      <StringVectorProperty name="DimensionsInfo" information_only="1">
        <ArraySelectionInformationHelper attribute_name="Dimension"/>
      </StringVectorProperty>
      <StringVectorProperty name="Dimensions" label="Dimensions" command="SetDimensionArrayStatus"
          clean_command="ResetDimensionArrays" information_property="DimensionsInfo" repeat_command="1"
          number_of_elements="0" number_of_elements_per_command="2" element_types="2 0">
        <ArraySelectionDomain name="array_list">
          <RequiredProperties>
            <Property function="ArrayList" name="DimensionsInfo"/>
          </RequiredProperties>
        </ArraySelectionDomain>
        <Documentation>The cells to read: vertices (0D), lines (1D), faces (2D), solids (3D).</Documentation>
      </StringVectorProperty>
      <StringVectorProperty name="PointArraysInfo" information_only="1">
        <ArraySelectionInformationHelper attribute_name="Point"/>
      </StringVectorProperty>
      <StringVectorProperty name="PointArrays" label="Point Arrays" command="SetPointArrayStatus"
          clean_command="ResetPointArrays" information_property="PointArraysInfo" repeat_command="1"
          number_of_elements="0" number_of_elements_per_command="2" element_types="2 0">
        <ArraySelectionDomain name="array_list">
          <RequiredProperties>
            <Property function="ArrayList" name="PointArraysInfo"/>
          </RequiredProperties>
        </ArraySelectionDomain>
        <Documentation>The point arrays to read.</Documentation>
      </StringVectorProperty>
      <StringVectorProperty name="CellArraysInfo" information_only="1">
        <ArraySelectionInformationHelper attribute_name="Cell"/>
      </StringVectorProperty>
      <StringVectorProperty name="CellArrays" label="Cell Arrays" command="SetCellArrayStatus"
          clean_command="ResetCellArrays" information_property="CellArraysInfo" repeat_command="1"
          number_of_elements="0" number_of_elements_per_command="2" element_types="2 0">
        <ArraySelectionDomain name="array_list">
          <RequiredProperties>
            <Property function="ArrayList" name="CellArraysInfo"/>
          </RequiredProperties>
        </ArraySelectionDomain>
        <Documentation>The cell arrays to read.</Documentation>
      </StringVectorProperty>
      <IntVectorProperty name="FixInvertedCells" command="SetFixInvertedCells"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>Reorder the nodes of solid cells whose volume is negative.</Documentation>
      </IntVectorProperty>
      <StringVectorProperty name="LastError" command="GetLastError" information_only="1">
        <SimpleStringInformationHelper/>
        <Documentation>Why the last read failed; empty if it did not.</Documentation>
      </StringVectorProperty>
      <StringVectorProperty name="LastWarnings" command="GetLastWarnings" information_only="1">
        <SimpleStringInformationHelper/>
        <Documentation>The warnings of the last read, one to a line.</Documentation>
      </StringVectorProperty>
    </SourceProxy>

    <WriterProxy name="Writer" class="vtkMeshBridgeWriter">
      <InputProperty name="Input" command="SetInputConnection" panel_visibility="never">
        <DataTypeDomain name="input_type" composite_data_supported="1">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <InputArrayDomain name="cell_arrays" attribute_type="cell" number_of_components="1"
            optional="1"/>
        <Documentation>The data to save.</Documentation>
      </InputProperty>
      <StringVectorProperty name="FileName" command="SetFileName" number_of_elements="1"
          panel_visibility="never">
        <Documentation>The file to write.</Documentation>
      </StringVectorProperty>
      <IntVectorProperty name="Strict" command="SetStrict" number_of_elements="1"
          default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>Turn any loss into an error, and write nothing.</Documentation>
      </IntVectorProperty>
      <StringVectorProperty name="GroupArray" command="SetGroupArray" number_of_elements="1"
          default_values="">
        <ArrayListDomain name="array_list" input_domain_name="cell_arrays" none_string="">
          <RequiredProperties>
            <Property function="Input" name="Input"/>
          </RequiredProperties>
        </ArrayListDomain>
        <Documentation>An integer cell array whose values become the groups. Leave it empty to
          keep the groups that the data has.</Documentation>
      </StringVectorProperty>
      <StringVectorProperty name="LastError" command="GetLastError" information_only="1">
        <SimpleStringInformationHelper/>
        <Documentation>Why the last save failed; empty if it did not.</Documentation>
      </StringVectorProperty>
      <StringVectorProperty name="LastWarnings" command="GetLastWarnings" information_only="1">
        <SimpleStringInformationHelper/>
        <Documentation>The warnings of the last save, one to a line.</Documentation>
      </StringVectorProperty>
    </WriterProxy>
  </ProxyGroup>
</ServerManagerConfiguration>

<!-- The properties of every reader. -->
<StringVectorProperty name="FileName" command="AddFileName"
    clean_command="RemoveAllFileNames" repeat_command="1" number_of_elements="0"
    animateable="0" panel_visibility="never">
  <FileListDomain name="files"/>
  <Documentation>The file to read. Several files play as a series in time, as do
    those that a .series file lists.</Documentation>
</StringVectorProperty>
<DoubleVectorProperty name="TimestepValues" information_only="1" repeatable="1">
  <TimeStepsInformationHelper/>
  <Documentation>The times that the file has.</Documentation>
</DoubleVectorProperty>
<Property name="Reload" command="Reload" panel_visibility="never">
  <Documentation>Opens the files anew.</Documentation>
</Property>
<?options reader?>
<StringVectorProperty name="FirstPicture" command="GetFirstPicture" information_only="1">
  <StringArrayHelper/>
</StringVectorProperty>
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
  <?help Groups?>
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
  <?help Dimensions?>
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
  <?help PointArrays?>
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
  <?help CellArrays?>
</StringVectorProperty>
<StringVectorProperty name="LastError" command="GetLastError" information_only="1">
  <SimpleStringInformationHelper/>
  <Documentation>Why the last read failed; empty if it did not.</Documentation>
</StringVectorProperty>
<StringVectorProperty name="LastWarnings" command="GetLastWarnings" information_only="1">
  <SimpleStringInformationHelper/>
  <Documentation>The warnings of the last read, one to a line.</Documentation>
</StringVectorProperty>

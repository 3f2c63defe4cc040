<!-- The properties of every writer. -->
<InputProperty name="Input" command="SetInputConnection" panel_visibility="never">
  <DataTypeDomain name="input_type" composite_data_supported="1">
    <DataType value="vtkDataSet"/>
  </DataTypeDomain>
  <InputArrayDomain name="one_cell_array" attribute_type="cell" number_of_components="1"
      optional="1"/>
  <InputArrayDomain name="point_arrays" attribute_type="point" optional="1"/>
  <InputArrayDomain name="cell_arrays" attribute_type="cell" optional="1"/>
  <InputArrayDomain name="field_arrays" attribute_type="field" optional="1"/>
  <Documentation>The data to save.</Documentation>
</InputProperty>
<StringVectorProperty name="FileName" command="SetFileName" number_of_elements="1"
    panel_visibility="never">
  <Documentation>The file to write.</Documentation>
</StringVectorProperty>
<?options writer?>
<StringVectorProperty name="LastError" command="GetLastError" information_only="1">
  <SimpleStringInformationHelper/>
  <Documentation>Why the last save failed; empty if it did not.</Documentation>
</StringVectorProperty>
<StringVectorProperty name="LastWarnings" command="GetLastWarnings" information_only="1">
  <SimpleStringInformationHelper/>
  <Documentation>The warnings of the last save, one to a line.</Documentation>
</StringVectorProperty>

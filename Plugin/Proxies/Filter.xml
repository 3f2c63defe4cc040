<InputProperty name="Input" command="SetInputConnection">
  <ProxyGroupDomain name="groups">
    <Group name="sources"/>
    <Group name="filters"/>
  </ProxyGroupDomain>
  <DataTypeDomain name="input_type" composite_data_supported="1">
    <DataType value="vtkDataSet"/>
  </DataTypeDomain>
  <Documentation>The mesh.</Documentation>
</InputProperty>
<StringVectorProperty name="LastError" command="GetLastError" information_only="1">
  <SimpleStringInformationHelper/>
  <Documentation>Why the last update failed; empty if it did not.</Documentation>
</StringVectorProperty>
<StringVectorProperty name="LastWarnings" command="GetLastWarnings" information_only="1">
  <SimpleStringInformationHelper/>
  <Documentation>The warnings of the last update, one to a line.</Documentation>
</StringVectorProperty>

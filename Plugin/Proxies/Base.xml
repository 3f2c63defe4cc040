<!-- For other plugins to derive from. Our proxies include the same properties, since a help page
     leaves out those that are inherited. -->
<ServerManagerConfiguration>
  <ProxyGroup name="meshbridge_base">
    <SourceProxy name="Reader" class="vtkMeshBridgeReader">
      <?include Reader.xml?>
    </SourceProxy>
    <WriterProxy name="Writer" class="vtkMeshBridgeWriter">
      <?include Writer.xml?>
    </WriterProxy>
  </ProxyGroup>
</ServerManagerConfiguration>

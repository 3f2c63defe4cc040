<Plugins>
  <Plugin name="MeshBridge" auto_load="1"/>
</Plugins>

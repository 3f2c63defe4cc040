<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <SourceProxy name="JMeshReader" class="vtkJMeshReader" label="JMesh Reader">
      <Documentation short_help="Read a JMesh file." long_help="Read a JMesh file.">
        Reads JMesh files, text and binary: meshes with their properties, shapes, splines and CSG.
        To see a file's own colours, colour by Color and turn Map Scalars off.
        Groups are named blocks; tick Groups and Dimensions to read only a part.
      </Documentation>
      <?include Reader.xml?>
      <?options reading JMesh?>
      <Hints>
        <DefaultFileNameProperty name="FileName"/>
        <ReloadFiles property="Reload"/>
        <ReaderFactory extensions="jmsh bmsh bmesh json jgii bgii jmsh.series bmsh.series"
            filename_patterns="*.[jJbB][mM][sS][hH] *.BMESH *.JSON *.[JB]GII"
            file_description="JMesh"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>

  <ProxyGroup name="writers">
    <WriterProxy name="JMeshWriter" class="vtkJMeshWriter" label="JMesh Writer" supports_parallel="1">
      <Documentation short_help="Write a JMesh file." long_help="Write a JMesh file.">
        Writes JMesh files with groups and fields: JSON for .jmsh, and binary BJData for .bmsh.
        What the format cannot hold is reported, or with Strict refused.
      </Documentation>
      <?include Writer.xml?>
      <?options writing JMesh?>
      <Hints>
        <WriterFactory extensions="jmsh bmsh" file_description="JMesh"/>
      </Hints>
    </WriterProxy>
  </ProxyGroup>

  <?extractor JMesh jmsh?>
</ServerManagerConfiguration>

using LabCourse.Coupling;

namespace LabCourse.Tests;

/// <summary>Configurations in which A sends X to B, and B sends Y to A.</summary>
internal static class Configurations
{
    public const string Measure = "<relative-convergence-measure data='Y' mesh='MB' limit='1e-10' />";

    public static string Text(string scheme = "serial-implicit", string settings = Measure, double end = 1) => Invariant($"""
        <precice-configuration>
          <data:scalar name='X' /> <data:scalar name='Y' />
          <mesh name='MA' dimensions='2'> <use-data name='X' /> <use-data name='Y' /> </mesh>
          <mesh name='MB' dimensions='2'> <use-data name='X' /> <use-data name='Y' /> </mesh>
          <participant name='A'>
            <provide-mesh name='MA' /> <receive-mesh name='MB' from='B' />
            <write-data name='X' mesh='MA' /> <read-data name='Y' mesh='MA' />
            <mapping:nearest-neighbor direction='write' from='MA' to='MB' constraint='consistent' />
            <mapping:nearest-neighbor direction='read' from='MB' to='MA' constraint='consistent' />
          </participant>
          <participant name='B'>
            <provide-mesh name='MB' /> <write-data name='Y' mesh='MB' /> <read-data name='X' mesh='MB' />
          </participant>
          <m2n:sockets acceptor='A' connector='B' />
          <coupling-scheme:{scheme}>
            <participants first='A' second='B' />
            <time-window-size value='1' /> <max-time value='{end}' />
            <exchange data='X' mesh='MB' from='A' to='B' />
            <exchange data='Y' mesh='MB' from='B' to='A' />
            {settings}
          </coupling-scheme:{scheme}>
        </precice-configuration>
        """);

    public static SchemeConfig Scheme(string text) => new PreciceConfig(text, "c.xml").EmbeddedScheme();
}

namespace LabCourse.Tunnel;

/// <summary>
/// Gibson's surface nets: a vertex in each cube of nodes that the surface passes, and a quad across each edge that it cuts.
/// </summary>
internal static class IsoSurface
{
    private static readonly Int3[] Axes = [new(1, 0, 0), new(0, 1, 0), new(0, 0, 1)];

    /// <summary>
    /// In the coordinates of the nodes, and facing the lower values; null where the field never crosses the level.
    /// </summary>
    public static Mesh? Of(Box box, float[] field, double level)
    {
        Dictionary<Int3, int> vertexOfCube = [];
        List<(Vec3 Sum, int Count)> crossings = [];
        List<int> corners = [];
        foreach (var node in Box.Between(box.Low + new Int3(1, 1, 1), box.High - new Int3(1, 1, 1)).Nodes())
            for (int axis = 0; axis < 3; axis++)
            {
                double here = field[box.IndexOf(node)] - level, there = field[box.IndexOf(node + Axes[axis])] - level;
                if (here > 0 == there > 0)
                    continue;
                var point = node + here / (here - there) * (Vec3)Axes[axis];
                Int3 u = Axes[(axis + 1) % 3], v = Axes[(axis + 2) % 3];
                int a = Vertex(node - u - v, point), b = Vertex(node - v, point);
                int c = Vertex(node, point), d = Vertex(node - u, point);
                corners.AddRange(here > 0 ? [a, b, c, a, c, d] : [a, c, b, a, d, c]);
            }

        return corners.Count == 0 ? null : new Mesh([.. crossings.Select(cube => cube.Sum / cube.Count)], [.. corners]);

        int Vertex(Int3 cube, Vec3 crossing)
        {
            if (vertexOfCube.TryAdd(cube, crossings.Count))
                crossings.Add(default);
            int vertex = vertexOfCube[cube];
            crossings[vertex] = (crossings[vertex].Sum + crossing, crossings[vertex].Count + 1);
            return vertex;
        }
    }
}

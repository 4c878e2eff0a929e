namespace LabCourse;

/// <summary>Tells how far some fields have moved since it was last asked.</summary>
internal sealed class ChangeMeter(Field[] fields)
{
    private readonly Field[] previous = Array.ConvertAll(fields, field => field.Copy());

    public double LargestChange()
    {
        double largest = 0;
        for (int n = 0; n < fields.Length; n++)
        {
            double[] now = fields[n].Values, before = previous[n].Values;
            for (int k = 0; k < now.Length; k++)
                largest = Math.Max(largest, Math.Abs(now[k] - before[k]));
            fields[n].CopyTo(previous[n]);
        }

        return largest;
    }
}

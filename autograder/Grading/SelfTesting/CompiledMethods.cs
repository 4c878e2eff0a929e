using System.Reflection.Emit;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;

namespace LabCourse.Grading;

/// <summary>A compiled method's arithmetic, in a form that a change of names or of parameters leaves as it is.</summary>
/// <param name="Type">Its outermost type.</param>
/// <param name="Name">The method's; for a local function or a lambda, that of the method around it.</param>
/// <param name="Formulas">Each long stretch of arithmetic without a branch or a store.</param>
internal sealed record CompiledMethod(string Type, string Name, IReadOnlyList<string> Formulas);

internal static class CompiledMethods
{
    // Shorter formulas, such as a mean or a difference quotient, stand in any numerical code.
    private const int FewestOperations = 4;

    private static readonly Dictionary<short, OpCode> Codes =
        typeof(OpCodes).GetFields().Select(field => (OpCode)field.GetValue(null)!).ToDictionary(code => code.Value);

    private static readonly string[] Arithmetic = ["add", "sub", "mul", "div", "rem", "neg"];

    public static IEnumerable<CompiledMethod> In(PEReader image)
    {
        var metadata = image.GetMetadataReader();
        foreach (var method in metadata.MethodDefinitions.Select(metadata.GetMethodDefinition))
        {
            if (method.RelativeVirtualAddress == 0)
                continue;
            var type = metadata.GetTypeDefinition(method.GetDeclaringType());
            while (type.IsNested)
                type = metadata.GetTypeDefinition(type.GetDeclaringType());
            string name = metadata.GetString(method.Name).TrimStart('<').Split('>')[0];
            var code = image.GetMethodBody(method.RelativeVirtualAddress).GetILReader();
            yield return new CompiledMethod(metadata.GetString(type.Name), name, Formulas(code));
        }
    }

    private static List<string> Formulas(BlobReader code)
    {
        List<string> formulas = [], current = [];
        while (code.RemainingBytes > 0)
        {
            var operation = Next(ref code);
            string word = operation.Name!;
            if (operation.FlowControl is FlowControl.Next or FlowControl.Call && !word.StartsWith("st", StringComparison.Ordinal))
            {
                // Where a value comes from depends on what is a local, a parameter or a field.
                if (Arithmetic.Contains(word) || word.StartsWith("ldc", StringComparison.Ordinal))
                    current.Add(word);
                else if (operation.FlowControl == FlowControl.Call)
                    current.Add("call");
                else if (word.StartsWith("ld", StringComparison.Ordinal) && current is not [.., "value"])
                    current.Add("value");
                continue;
            }

            if (current.Count(Arithmetic.Contains) >= FewestOperations)
                formulas.Add(string.Join(' ', current));
            current.Clear();
        }

        return formulas;
    }

    private static OpCode Next(ref BlobReader code)
    {
        byte first = code.ReadByte();
        var operation = Codes[first == 0xFE ? (short)(0xFE00 | code.ReadByte()) : first];
        int operandBytes = operation.OperandType switch
        {
            OperandType.InlineNone => 0,
            OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
            OperandType.InlineVar => 2,
            OperandType.InlineI8 or OperandType.InlineR => 8,
            OperandType.InlineSwitch => 4 * code.ReadInt32(),
            _ => 4,
        };
        code.Offset += operandBytes;
        return operation;
    }
}

using NCalc;
using NCalc.Exceptions;
using NCalc.Factories;

namespace LabCourse.Formats;

/// <summary>Turns NCalc's tree into nested delegates, which hold no state. Whatever is constant is worked out once.</summary>
internal sealed class FormulaCompiler(FormulaText source)
{
    private bool usesTime;

    public static Formula Compile(FormulaText source)
    {
        var compiler = new FormulaCompiler(source);
        var term = compiler.Build(compiler.Parse());
        return term.Constant is { } value ? value : new Formula(source.Standalone, term.At, compiler.usesTime);
    }

    private static Term Apply(Func<double, double> function, Term a)
    {
        var at = a.At;
        return a.Constant is { } value ? Term.Of(function(value)) : new Term((x, y, t) => function(at(x, y, t)));
    }

    private static Term Apply(Func<double, double, double> function, Term a, Term b)
    {
        var (first, second) = (a.At, b.At);
        return (a.Constant, b.Constant) switch
        {
            ({ } p, { } q) => Term.Of(function(p, q)),
            ({ } p, null) => new Term((x, y, t) => function(p, second(x, y, t))),
            (null, { } q) => new Term((x, y, t) => function(first(x, y, t), q)),
            _ => new Term((x, y, t) => function(first(x, y, t), second(x, y, t))),
        };
    }

    private static Term Choose(Term condition, Term yes, Term no) => condition.Constant is { } known
        ? known != 0 ? yes : no
        : new Term((x, y, t) => condition.At(x, y, t) != 0 ? yes.At(x, y, t) : no.At(x, y, t));

    private static double Truth(bool holds) => holds ? 1 : 0;

    private static bool IsOrdering(BinaryExpression node) => node.Type is BinaryExpressionType.Lesser
        or BinaryExpressionType.LesserOrEqual or BinaryExpressionType.Greater or BinaryExpressionType.GreaterOrEqual;

    private static LogicalExpression[] PowerChain(LogicalExpression node) =>
        node is BinaryExpression { Type: BinaryExpressionType.Exponentiation } power
            ? [.. PowerChain(power.LeftExpression), .. PowerChain(power.RightExpression)]
            : [node];

    private LogicalExpression Parse()
    {
        try
        {
            return LogicalExpressionFactory.Create(source.ForNCalc);
        }
        catch (Exception error) when (error is NCalcException or InvalidOperationException)
        {
            throw Malformed();
        }
    }

    private InputException Malformed() => source.Error("is incomplete", "Check that each operator has a value on both sides.");

    private Term Build(LogicalExpression node) => node switch
    {
        Identifier name => Variable(name.Name),
        Function call => Call(call.Identifier.Name, [.. call.Parameters.Select(Build)]),
        UnaryExpression { Type: UnaryExpressionType.Negate } minus => Apply(a => -a, Build(minus.Expression)),
        UnaryExpression { Type: UnaryExpressionType.Not, Expression: Function } not =>
            Apply(a => Truth(a == 0), Build(not.Expression)),
        UnaryExpression { Type: UnaryExpressionType.Not } =>
            throw source.Error("has a 'not' without brackets", "Write it like not (x < 1)."),
        BinaryExpression { Type: BinaryExpressionType.Exponentiation } => Power(PowerChain(node)),
        BinaryExpression { LeftExpression: BinaryExpression left } chain when IsOrdering(chain) && IsOrdering(left) =>
            Orderings(chain),
        BinaryExpression pair => Apply(Operator(pair.Type), Build(pair.LeftExpression), Build(pair.RightExpression)),
        _ => throw Malformed(),
    };

    private Term Variable(string name)
    {
        usesTime |= name == "t";
        return name switch
        {
            "x" => new Term((x, _, _) => x),
            "y" => new Term((_, y, _) => y),
            "t" => new Term((_, _, t) => t),
            _ => source.Numbers.TryGetValue(name, out double value) ? Term.Of(value) : throw Malformed(),
        };
    }

    // 0 < x < 1 means what it means on paper. Each term is worked out once, or nested chains would double the work each time.
    private Term Orderings(LogicalExpression node)
    {
        List<(Func<double, double, double> Holds, Term Term)> links = [];
        for (; node is BinaryExpression link && IsOrdering(link); node = link.LeftExpression)
            links.Insert(0, (Operator(link.Type), Build(link.RightExpression)));
        var first = Build(node);
        bool isConstant = first.Constant is not null && links.TrueForAll(link => link.Term.Constant is not null);
        return isConstant ? Term.Of(AllHold(0, 0, 0)) : new Term(AllHold);

        double AllHold(double x, double y, double t)
        {
            double left = first.At(x, y, t);
            foreach (var (holds, term) in links)
            {
                double right = term.At(x, y, t);
                if (holds(left, right) == 0)
                    return 0;
                left = right;
            }

            return 1;
        }
    }

    // Powers group from the right, and bind more tightly than a sign: 2^-x^2 is 2^(-(x^2)).
    private Term Power(LogicalExpression[] chain)
    {
        if (chain is [Identifier { Name: FormulaText.ExponentSign }, .. var rest])
            return Apply(a => -a, Power(rest));
        if (chain.Length == 1)
            return Build(chain[0]);
        var (basis, exponent) = (Build(chain[0]), Power(chain[1..]));
        return exponent.Constant == 2 ? Apply(a => a * a, basis) : Apply(Math.Pow, basis, exponent);
    }

    private Term Call(string name, Term[] arguments) => (name, arguments) switch
    {
        (FormulaText.Brackets, [var inner]) => inner,
        (FormulaText.Brackets, _) => throw Malformed(),
        (FormulaFunctions.If, [var condition, var yes, var no]) => Choose(condition, yes, no),
        (_, [var a]) when FormulaFunctions.OfOne.TryGetValue(name, out var function) => Apply(function, a),
        (_, [var a, var b]) when FormulaFunctions.OfTwo.TryGetValue(name, out var function) => Apply(function, a, b),
        _ => throw source.Error(
            Invariant($"gives {name} the wrong number of arguments, {arguments.Length}"),
            $"Write {FormulaFunctions.Usage(name)}, and numbers with a decimal point."),
    };

    private Func<double, double, double> Operator(BinaryExpressionType type) => type switch
    {
        BinaryExpressionType.Plus => (a, b) => a + b,
        BinaryExpressionType.Minus => (a, b) => a - b,
        BinaryExpressionType.Times => (a, b) => a * b,
        BinaryExpressionType.Div => (a, b) => a / b,
        BinaryExpressionType.Lesser => (a, b) => Truth(a < b),
        BinaryExpressionType.LesserOrEqual => (a, b) => Truth(a <= b),
        BinaryExpressionType.Greater => (a, b) => Truth(a > b),
        BinaryExpressionType.GreaterOrEqual => (a, b) => Truth(a >= b),
        BinaryExpressionType.Equal => (a, b) => Truth(a == b),
        BinaryExpressionType.NotEqual => (a, b) => Truth(a != b),
        BinaryExpressionType.And => (a, b) => Truth(a != 0 && b != 0),
        BinaryExpressionType.Or => (a, b) => Truth(a != 0 || b != 0),
        _ => throw Malformed(),
    };

    private sealed record Term(Func<double, double, double, double> At, double? Constant = null)
    {
        public static Term Of(double value) => new((_, _, _) => value, value);
    }
}

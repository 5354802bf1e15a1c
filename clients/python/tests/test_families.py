"""Each family of docs/python.md: the training and the leave-one-out figure against the library's own."""

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
import statsmodels.formula.api as smf
import torch
from imblearn.pipeline import make_pipeline as make_sampling_pipeline
from imblearn.over_sampling import SMOTE
from pytest import approx
from sklearn.base import clone
from sklearn.calibration import CalibratedClassifierCV
from sklearn.compose import TransformedTargetRegressor
from sklearn.ensemble import BaggingRegressor, HistGradientBoostingRegressor, RandomForestClassifier
from sklearn.ensemble import StackingRegressor, VotingClassifier, VotingRegressor
from sklearn.feature_selection import RFE
from sklearn.linear_model import LinearRegression, LogisticRegression, Ridge
from sklearn.model_selection import GridSearchCV, LeaveOneOut, RandomizedSearchCV, cross_val_predict
from sklearn.multiclass import OneVsRestClassifier
from sklearn.naive_bayes import GaussianNB
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler
from sklearn.svm import SVC
from sklearn.tree import DecisionTreeRegressor
from xgboost import XGBClassifier, XGBRegressor

import genresub

pytestmark = pytest.mark.filterwarnings("ignore::genresub.GenresubWarning")


def table(rows):
    random = np.random.default_rng(7)
    data = pd.DataFrame({"a": random.normal(size=rows), "b": random.uniform(1, 3, rows)})
    data["kind"] = np.resize(["u", "v", "w"], rows)
    data["years"] = random.uniform(0.5, 3, rows)
    data["w"] = random.integers(1, 5, rows)
    data["number"] = 5 + data.a + data.b + random.normal(size=rows)
    data["event"] = (data.a + 2 * random.normal(size=rows) > 0.5).astype(int)
    data["answer"] = np.where(data.event, "yes", "no")
    data["grade"] = np.digitize(data.a + 2 * random.normal(size=rows), [-1, 1])
    data["visits"] = random.poisson(data.years * np.exp(1 + data.a / 2) * random.gamma(2, 0.5, rows))
    return data


def figures(model, X, y, metrics=(), **arguments):
    """The metric, or else the squared error, on the training rows and by leave-one-out."""
    result = genresub.estimate(model, X, y, estimator=["resubstitution", "loo"], metrics=metrics, **arguments)
    assert result.exceptions == []
    return [(entry["metrics"][metrics] if metrics else entry)["value"] for entry in result.details["estimates"]]


def log_loss(probabilities, y):
    return -np.log(np.asarray(probabilities)[np.arange(len(y)), y]).mean()


def tree():
    return DecisionTreeRegressor(max_depth=2, random_state=0)


REGRESSORS = [
    make_pipeline(StandardScaler(), RFE(Ridge(), n_features_to_select=1), LinearRegression()),
    GridSearchCV(Ridge(), {"alpha": [0.1, 10]}, cv=2),
    RandomizedSearchCV(Ridge(), {"alpha": [0.1, 3, 10]}, n_iter=2, cv=2, random_state=0),
    TransformedTargetRegressor(Ridge(), func=np.log, inverse_func=np.exp),
    VotingRegressor([("ridge", Ridge()), ("tree", tree())]),
    StackingRegressor([("ridge", Ridge()), ("tree", tree())], Ridge(), cv=2),
    BaggingRegressor(tree(), 3, random_state=0),
    HistGradientBoostingRegressor(max_iter=3, min_samples_leaf=3),
    XGBRegressor(n_estimators=10, max_depth=2, n_jobs=1),
]
CLASSIFIERS = [
    RandomForestClassifier(3, min_samples_leaf=6, bootstrap=False, random_state=0),
    CalibratedClassifierCV(SVC(), cv=2),
    VotingClassifier([("logistic", LogisticRegression()), ("bayes", GaussianNB())], voting="soft"),
    OneVsRestClassifier(LogisticRegression()),
    XGBClassifier(n_estimators=5, max_depth=2, n_jobs=1),
    make_sampling_pipeline(SMOTE(k_neighbors=2, random_state=0), LogisticRegression()),
]


def name(model):
    return f"{type(model).__module__.partition('.')[0]}.{type(model).__name__}"


@pytest.mark.parametrize("model", REGRESSORS, ids=name)
def test_a_regressor(model):
    data = table(20)
    X, y = data[["a", "b"]], data.number
    answers = clone(model).fit(X, y).predict(X), cross_val_predict(model, X, y, cv=LeaveOneOut())
    assert figures(clone(model).fit(X, y), X, y) == approx([np.mean((y - one) ** 2) for one in answers])


@pytest.mark.parametrize("model", CLASSIFIERS, ids=name)
def test_a_classifier(model):
    data = table(24)
    X, y = data[["a", "b"]], data.event
    fitted = clone(model).fit(X, y)
    answers = fitted.predict_proba(X), cross_val_predict(model, X, y, cv=LeaveOneOut(), method="predict_proba")
    assert figures(fitted, X, y, metrics="brier") == approx([np.mean((y - one[:, 1]) ** 2) for one in answers])


@pytest.mark.parametrize("model", REGRESSORS[4:6] + REGRESSORS[-1:], ids=name)
def test_weights_reach_an_ensemble(model):
    data = table(20)
    X, y, w = data[["a", "b"]], data.number, data.w**3
    held_out = [
        clone(model).fit(X.drop(k), y.drop(k), sample_weight=w.drop(k)).predict(X.loc[[k]])[0] for k in X.index
    ]
    found = figures(clone(model).fit(X, y, sample_weight=w), X, y, weights=w)
    assert found[1] == approx(np.average((y - held_out) ** 2, weights=w))


def design(data):
    return sm.add_constant(data[["a", "b"]], has_constant="add")


POISSON, GAMMA = sm.families.Poisson(), sm.families.Gamma()
# The target, the fit, and its prediction.
MEANS = {
    "ols": ("number", lambda d: smf.ols("number ~ a + np.log(b) + kind", d).fit(), None),
    "OLS": ("number", lambda d: sm.OLS(d.number, design(d)).fit(), lambda f, d: f.predict(design(d))),
    "wls": ("number", lambda d: smf.wls("number ~ a", d, weights=d.w).fit(), None),
    "glm gamma": ("number", lambda d: smf.glm("number ~ a", d, family=GAMMA, var_weights=d.w).fit(), None),
    "glm exposure": (
        "visits",
        lambda d: smf.glm("visits ~ a", d, family=POISSON, exposure=d.years).fit(),
        lambda f, d: f.predict(d, exposure=d.years),
    ),
    "GLM offset": (
        "visits",
        lambda d: sm.GLM(d.visits, design(d), family=POISSON, offset=np.log(d.years)).fit(),
        lambda f, d: f.predict(design(d), offset=np.log(d.years)),
    ),
    "poisson": (
        "visits",
        lambda d: smf.poisson("visits ~ a", d, exposure=d.years).fit(disp=0),
        lambda f, d: f.predict(d, exposure=d.years),
    ),
    "negativebinomial": ("visits", lambda d: smf.negativebinomial("visits ~ a", d).fit(disp=0), None),
}


@pytest.mark.filterwarnings("ignore:The .*link function does not respect")
@pytest.mark.parametrize("case", MEANS)
def test_a_statsmodels_mean(case):
    target, fit, predict = MEANS[case]
    predict = predict or (lambda fitted, rows: fitted.predict(rows))
    data = table(24)
    answers = predict(fit(data), data), pd.concat([predict(fit(data.drop(k)), data.loc[[k]]) for k in data.index])
    found = figures(fit(data), data[["kind", "years", "b", "a", target]], target)
    assert found == approx([np.mean((data[target] - one) ** 2) for one in answers])


# The target, the fit, and which class its one probability is for.
CLASSES = {
    "logit": ("event", lambda d: smf.logit("event ~ a", d).fit(disp=0), 1),
    "probit": ("event", lambda d: smf.probit("event ~ a", d).fit(disp=0), 1),
    "glm": ("event", lambda d: smf.glm("event ~ a", d, family=sm.families.Binomial()).fit(), 1),
    "glm of text": ("answer", lambda d: smf.glm("answer ~ a", d, family=sm.families.Binomial()).fit(), 0),
    "mnlogit": ("grade", lambda d: smf.mnlogit("grade ~ a", d).fit(disp=0), None),
}


@pytest.mark.parametrize("case", CLASSES)
def test_statsmodels_classes(case):
    target, fit, event = CLASSES[case]
    data = table(24)
    answers = fit(data).predict(data), pd.concat([fit(data.drop(k)).predict(data.loc[[k]]) for k in data.index])
    if event is not None:
        answers = [np.column_stack([1 - one, one] if event else [one, 1 - one]) for one in answers]
    expected = [log_loss(one, np.unique(data[target], return_inverse=True)[1]) for one in answers]
    assert figures(fit(data), data[["a"]], data[target], metrics="log-loss") == approx(expected)
    # In another order, the model's own record of its rows is of no use.
    assert figures(fit(data), data[["a"]][::-1], data[target][::-1], metrics="log-loss") == approx(expected)


def trainer(outputs, loss, last=()):
    def train(X, y):
        torch.manual_seed(0)
        module = torch.nn.Sequential(torch.nn.Linear(2, 4), torch.nn.Dropout(0.2), torch.nn.Linear(4, outputs), *last)
        steps = torch.optim.Adam(module.parameters(), lr=0.1)
        for _ in range(5):
            steps.zero_grad()
            loss(module(torch.tensor(X, dtype=torch.float32)).squeeze(1), torch.tensor(y)).backward()
            steps.step()
        return module

    return train


F = torch.nn.functional
# The target, the loss, the number of outputs, and any last layer.
MODULES = {
    "numbers": ("number", lambda out, y: F.mse_loss(out, y.float()), 1, ()),
    "logits": ("grade", F.cross_entropy, 3, ()),
    "one logit": ("event", lambda out, y: F.binary_cross_entropy_with_logits(out, y.float()), 1, ()),
    "a probability": ("event", lambda out, y: F.binary_cross_entropy(out, y.float()), 1, [torch.nn.Sigmoid()]),
}


@pytest.mark.parametrize("case", MODULES)
def test_a_torch_module(case):
    target, loss, outputs, last = MODULES[case]
    data, train = table(16), trainer(outputs, loss, last)
    X, y = data[["a", "b"]].to_numpy(), data[target].to_numpy()

    def loss_at(module, rows):
        return loss(module.eval()(torch.tensor(X[rows], dtype=torch.float32)).squeeze(1), torch.tensor(y[rows])).item()

    held_out = [loss_at(train(np.delete(X, k, 0), np.delete(y, k)), [k]) for k in range(len(y))]
    expected = [loss_at(train(X, y), slice(None)), np.mean(held_out)]
    module, state = train(X, y), torch.get_rng_state()
    found = figures(module, X, y, refit=train, metrics=() if target == "number" else "log-loss")
    assert found == approx(expected, rel=1e-5)
    assert module.training and torch.equal(torch.get_rng_state(), state)

from chalicelib.domain.core.notices import NoticeType
from tests.support.groups import Team
from tests.support.mentions import CASES, PEOPLE


def test_the_server_tells_exactly_those_whom_the_shared_cases_name(sqlite_site):
    site, team = sqlite_site, Team(sqlite_site.person("owner"))
    usernames = {team.add(site.person(name, emails=())).oid: name for name in PEOPLE}
    site.person("kimさん", emails=())
    ids = [team.owner.post(f"{team.general}/messages", {"text": t}).ok["id"] for t, _ in CASES]
    told = {
        notice.scope.message_id: {usernames[oid] for oid in notice.to.oids}
        for notice in site.notices(NoticeType.MENTIONED_IN_CHAT)
    }
    found = {text: told.get(id, set()) for id, (text, _) in zip(ids, CASES, strict=True)}
    assert found == {text: set(names) for text, names in CASES}

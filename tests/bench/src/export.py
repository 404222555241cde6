"""The baseline for `ispring users list --out FILE.csv`: the same cells, with Python's standard library."""

import csv
import sys
import urllib.parse
import urllib.request
import xml.etree.ElementTree as ElementTree

url, out = sys.argv[1:]
STATUSES = {"1": "Active", "3": "Inactive", "5": "EmploymentEnded"}
AFTER_FIELDS = [
    "addedDate", "lastLoginDate", "groups", "manageableDepartmentIds",
    "userRoles.roleId", "userRoles.roleType", "userRoles.manageableDepartmentIds",
    "subordination.subordinationType", "subordination.supervisorId",
    "coSubordination.subordinationType", "coSubordination.supervisorId",
    "workLeaveStatus.workLeaveReason", "workLeaveStatus.startDate", "workLeaveStatus.endDate",
    "securityPolicyAcceptanceDate", "personalDataConsentAcceptanceDate", "privacyPolicyConsentAcceptanceDate",
    "status",
]


def name(value):
    return value if value[:1].isupper() else value.title().replace("_", "")


def guarded(cell):
    return "'" + cell if cell.lstrip("'").lstrip(" ")[:1] in ("=", "+", "-", "@", "\t", "\r") else cell


def cells(user):
    row = {}
    for child in user:
        tag = child.tag
        if tag == "fields":
            for field in child:
                row["fields." + field.findtext("name")] = guarded(field.findtext("value", ""))
        elif tag in ("groups", "manageableDepartmentIds"):
            row[tag] = "; ".join(item.text for item in child)
        elif tag == "userRoles":
            row["userRoles.roleId"] = "; ".join(role.findtext("roleId") for role in child)
            row["userRoles.roleType"] = "; ".join(name(role.findtext("roleType", "")) for role in child)
            row["userRoles.manageableDepartmentIds"] = "; ".join(
                ", ".join(item.text for item in role.iter("id")) for role in child
            )
        elif len(child):
            for part in child:
                row[f"{tag}.{part.tag}"] = name(part.text) if part.tag.endswith("Type") else part.text
        else:
            row[tag] = STATUSES[child.text] if tag == "status" else name(child.text) if tag == "role" else child.text
    return row


# A field may first appear on the last page, so the header is known only at the end.
rows, columns, token = [], {}, None
opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
while True:
    query = "?" + urllib.parse.urlencode({"pageToken": token}) if token else ""
    with opener.open(urllib.request.Request(f"{url}/users/v2{query}", headers={"Authorization": "benchmark"})) as response:
        page = ElementTree.fromstring(response.read())
    for user in page.find("userProfiles"):
        rows.append(cells(user))
        columns.update(rows[-1])
    token = page.findtext("nextPageToken")
    if not token:
        break

header = ["userId", "role", "roleId", "departmentId", *(c for c in columns if c.startswith("fields.")), *AFTER_FIELDS]
with open(out, "w", newline="", encoding="utf-8") as file:
    writer = csv.writer(file, lineterminator="\n")
    writer.writerow(header)
    writer.writerows([row.get(column, "") for column in header] for row in rows)
